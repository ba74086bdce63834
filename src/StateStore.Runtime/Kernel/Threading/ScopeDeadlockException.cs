namespace StateStore;

/// <summary>Thrown on one side when the actions of two scopes would wait for each other. That side is rolled back and may be tried again.</summary>
public sealed class ScopeDeadlockException : InvalidOperationException
{
    private ScopeDeadlockException(string message)
        : base(message)
    {
    }

    internal static ScopeDeadlockException Between(List<string> holders) => new(
        $"{string.Join(" and ", holders)} each need a scope that another of them is using, so this one was stopped. " +
        "Try it again, or use the stores of different scopes in one direction only.");
}
