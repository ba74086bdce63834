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
            AssignNewborn(node, value, thread);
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

    // Nothing journals the writes to a store that is being constructed, so its properties are put back from a copy.
    [StackTraceHidden]
    private void AssignNewborn(StoreNode node, T value, ThreadState thread)
    {
        var members = node.Shape.Members;
        var before = Array.ConvertAll(members, member => (member as StateProperty)?.ReadBoxed(node.Store));
        try
        {
            if (thread.IsEvaluating || !thread.IsInTransaction(node.Scope))
            {
                Write(node, value);
                return;
            }

            // A savepoint for its writes to other stores. With the stamp from outside, the construction goes on.
            Transaction.Run(node, (hooks: this, node, value, thread, thread.Stamp), [StackTraceHidden] static (write) =>
            {
                write.thread.Stamp = write.Stamp;
                write.hooks.Write(write.node, write.value);
                return default(NoResult);
            });
        }
        catch
        {
            for (var i = 0; i < members.Length; i++)
            {
                if (members[i] is StateProperty state && !StateEquality.AreEqual(state.ReadBoxed(node.Store), before[i]))
                {
                    state.WriteBoxed(node.Store, before[i]);
                }
            }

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
