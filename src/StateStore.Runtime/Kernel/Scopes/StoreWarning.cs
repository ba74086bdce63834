namespace StateStore;

/// <summary>Something that is probably a mistake in the app, but that no caller can be given an exception for.</summary>
public sealed class StoreWarning
{
    internal StoreWarning(StoreWarningKind kind, string? action, string message) => (Kind, ActionName, Message) = (kind, action, message);

    /// <summary>What happened.</summary>
    public StoreWarningKind Kind { get; }

    /// <summary>The action to look at, with its store, such as <c>TodoStore/Search</c>. Null if the cause is no action.</summary>
    public string? ActionName { get; }

    /// <summary>What happened and what to do about it. It has names, and never values.</summary>
    public string Message { get; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    internal void Print()
    {
        Debugger.Log(0, null, $"StateStore: {Message}\n");
        Console.Error.WriteLine($"StateStore: {Message}");
    }
}

/// <summary>What a <see cref="StoreWarning"/> is about.</summary>
public enum StoreWarningKind
{
    /// <summary>A run that was superseded or ended wrote to a store other than its own and those it holds, and that was discarded.</summary>
    /// <remarks>
    /// A discarded dispatch counts too, as does a write after a reset by work that a run left behind, and one to a user's store by a run that began under the
    /// previous user.
    /// </remarks>
    DiscardedWrite,

    /// <summary>A thread has waited five seconds for a scope.</summary>
    /// <remarks>An async action that has blocked for that long counts too, and time stopped in a debugger doesn't. The message has the waiter's stack.</remarks>
    LongWait,

    /// <summary>A message loop, such as a modal dialog's, is running inside a transaction or a listener.</summary>
    MessageLoop,
}
