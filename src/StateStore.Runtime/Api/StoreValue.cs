namespace StateStore;

/// <summary>A ready-made store that holds one value.</summary>
/// <typeparam name="T">The type of the value.</typeparam>
/// <param name="value">The initial value.</param>
[Store]
public sealed partial class StoreValue<T>(T value)
{
    /// <summary>The value.</summary>
    public partial T Value { get; set; } = value;

    /// <summary>Replaces the value with a function of it, in one transaction, so that no other thread's write is lost.</summary>
    public void Update(Func<T, T> update)
    {
        ArgumentNullException.ThrowIfNull(update);
        Transaction.Run(StoreNode.Of(this), (store: this, update), static write =>
        {
            using var untracked = new UntrackedReads(ThreadState.Current);
            return write.store.Value = write.update(write.store.Value);
        });
    }
}
