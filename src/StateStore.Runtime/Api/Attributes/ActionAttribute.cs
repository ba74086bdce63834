namespace StateStore;

/// <summary>
/// Makes a method an action: calling it through <c>store.Actions</c> runs it as a transaction, through middleware. An async action is one transaction from each
/// <c>await</c> to the next.
/// </summary>
/// <remarks>A store or collection that a failed action constructed keeps its contents. Only putting it into the state is undone.</remarks>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class ActionAttribute : Attribute
{
    /// <summary>What happens to the action's writes when it throws.</summary>
    public OnError OnError { get; set; }

    /// <summary>What a call does while an earlier one is still running. Async actions only.</summary>
    public Concurrency Concurrency { get; set; }

    /// <summary>Milliseconds to wait before starting. A newer call in that time replaces this one. Async actions only.</summary>
    public int DebounceMs { get; set; }

    /// <summary>Milliseconds after which the action fails with <see cref="TimeoutException"/>. Async actions only.</summary>
    /// <remarks>
    /// The time counts from the start of the method. When it is up, the method's token is cancelled. What the method writes after that still counts, so that
    /// <c>catch</c> and <c>finally</c> work, unless the action has <see cref="StateStore.OnError.Rollback"/>, or a newer run has started and runs are not
    /// <see cref="Concurrency.Parallel"/>.
    /// </remarks>
    public int TimeoutMs { get; set; }

    /// <summary>Whether <c>InitializeAsync</c> runs this action to load the initial state. It must need no arguments.</summary>
    public bool Initializer { get; set; }
}
