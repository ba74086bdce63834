namespace StateStore.CompilerServices;

/// <summary>The setter of a state property that has hooks. For generated code only.</summary>
/// <typeparam name="T">The type of the property.</typeparam>
/// <param name="property">The property.</param>
/// <param name="coerce">Turns an assigned value into the one to keep.</param>
/// <param name="changed">Gets the old value and the new one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SetterHooks<T>(StateProperty<T> property, Func<IStore, T, T>? coerce, Action<IStore, T, T>? changed)
{
    /// <summary>Writes the property and runs its hooks, all or nothing.</summary>
    [StackTraceHidden]
    public void Assign(IGeneratedStore store, T value)
    {
        if (property.Hooks != this)
        {
            property.Hooks = this;
        }

        var (thread, node) = (ThreadState.Current, store.Node.Bind(store));
        if (node.IsNewborn(thread))
        {
            // A transaction would end the construction, and a selector could then no longer fill in a store that it made.
            AssignNewborn(node, value);
            return;
        }

        if (thread.Reader is { IsPure: true })
        {
            thread.ThrowIfInSelector($"{node.Shape.Name}.{property.Name}");
        }

        Transaction.Run(node, (hooks: this, node, value, thread), [StackTraceHidden] static (write) =>
        {
            using var untracked = new UntrackedReads(write.thread);
            write.hooks.Write(write.node, write.value);
            return default(NoResult);
        });
    }

    [StackTraceHidden]
    private void AssignNewborn(StoreNode node, T value)
    {
        var old = property.FieldOf(node.Store);
        try
        {
            Write(node, value);
        }
        catch
        {
            node.Write(node.Store, property, ref property.FieldOf(node.Store), old);
            throw;
        }
    }

    [StackTraceHidden]
    private void Write(StoreNode node, T value)
    {
        var store = node.Store;
        value = coerce is null ? value : coerce(store, value);
        ref var field = ref property.FieldOf(store);
        var old = field;
        node.Write(store, property, ref field, value);
        if (changed is not null && !StateEquality.AreEqual(old, value))
        {
            changed(store, old, value);
        }
    }
}
