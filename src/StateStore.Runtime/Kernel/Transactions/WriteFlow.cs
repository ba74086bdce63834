namespace StateStore;

/// <summary>Finds the owner of writes that no <see cref="WriteContext"/> covers, such as those after <c>ConfigureAwait(false)</c>.</summary>
internal static class WriteFlow
{
    public static readonly AsyncLocal<IWriteOwner?> Current = new();

    /// <summary>An owner whose code led here, but that the writes from here on don't belong to.</summary>
    public static readonly AsyncLocal<IWriteOwner?> Disowned = new();

    /// <summary>The nearest owner whose code led here. A listener is nobody's code.</summary>
    public static IWriteOwner? CallerOf(ThreadState thread) => thread.Round > 0 && thread.Writes.Owner is null ? null : Current.Value;

    /// <summary>The owner on whose account a write to the scope would be discarded, if it would.</summary>
    public static IWriteOwner? Discarding(ThreadState thread, StoreScope scope) =>
        thread.Writes.Owner is { } owner ? (thread.Writes.IsDiscarded ? owner : null)
        : scope.InspectsTransactions && OwnerOf(thread) is { IsDiscarded: true } found ? found
        : null;

    public static bool IsDiscarded(ThreadState thread, StoreScope scope) => Discarding(thread, scope) is not null;

    /// <summary>Called as an outermost transaction of a scope begins.</summary>
    /// <returns>Whether the thread was given an owner for the length of that transaction.</returns>
    public static bool Join(ThreadState thread, StoreScope scope)
    {
        var found = thread.Writes.Owner is null && thread.Depth == 1 ? OwnerOf(thread) : null;
        if (found is not null)
        {
            (thread.Writes.Owner, thread.Writes.IsDiscarded) = (found, found.IsDiscarded);
        }

        thread.Writes.Owner?.OnTransaction(scope);
        return found is not null;
    }

    private static IWriteOwner? OwnerOf(ThreadState thread) => CallerOf(thread) is { HasEnded: false } owner && owner != Disowned.Value ? owner : null;
}
