namespace StateStore.CompilerServices;

/// <summary>A selector with parameters. For generated code only.</summary>
/// <typeparam name="TArguments">A tuple of the arguments.</typeparam>
/// <typeparam name="T">The result.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SelectorMethod<TArguments, T>(string name, Func<IStore, TArguments, T> compute)
    where TArguments : struct
{
    /// <summary>Decides whether a new result is a change, in place of the default.</summary>
    public IEqualityComparer<T>? Comparer { get; init; }

    internal string Name => name;

    [StackTraceHidden]
    internal T Compute(IStore store, TArguments arguments) => compute(store, arguments);
}
