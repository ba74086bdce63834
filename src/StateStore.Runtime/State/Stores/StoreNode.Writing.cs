namespace StateStore.CompilerServices;

// Writing state properties.
public sealed partial class StoreNode
{
    /// <summary>Writes a property, as part of the open transaction or as one of its own.</summary>
    public void Write<T>(IGeneratedStore store, StateProperty<T> property, ref T field, T value)
    {
        var (thread, scope) = (ThreadState.Current, Scope);

        // A node that has a source is bound, and no longer newborn.
        var source = Unsafe.As<PropertySource<T>>(SourceIfAny(property));
        if (source is not null && scope.Journal.IsInnermost(thread))
        {
            if (!StateEquality.AreEqual(field, value))
            {
                Overwrite(thread, source, ref field, value);
            }
        }
        else if (source is not null && thread.Depth == 0 && IsPlain<T>())
        {
            WriteAlone(thread, property, source, ref field, value);
        }
        else
        {
            Bind(store).WriteOtherwise(thread, property, ref field, value);
        }
    }

    /// <summary>Writes past the setter, within the open transaction, even if the value equals the present one.</summary>
    internal void Overwrite<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        property.Overwriting?.Invoke(this);
        Overwrite(thread, Unsafe.As<PropertySource<T>>(SourceOf(property)), ref field, value);
    }

    /// <summary>Writes within the open transaction, unless the property holds that very value.</summary>
    internal void Restore<T>(StateProperty<T> property, T value, ThreadState thread)
    {
        if (!StateEquality.AreIdentical(property.FieldOf(Store), value))
        {
            Overwrite(thread, property, ref property.FieldOf(Store), value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Replace<T>(ref T field, T value)
    {
        var old = field;
        Assign(ref field, value);
        if (CanBeNode<T>())
        {
            ChildrenReplaced(old, value);
        }
    }

    private void ChildrenReplaced<T>(T old, T value) => ChildrenReplaced<T>(new(in old), new ReadOnlySpan<T>(in value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Overwrite<T>(ThreadState thread, PropertySource<T> source, ref T field, T value)
    {
        Debug.Assert(thread.IsInTransaction(Scope), "Every write is part of a transaction.");
        if (CanBeNode<T>())
        {
            Adoption.Place(Of(value), this);
        }

        var (scope, old) = (Scope, field);
        var wasUnchanged = source.BackUp(old, ref scope.Journal);
        Replace(ref field, value);
        source.Change(scope, thread);
        if (!wasUnchanged)
        {
            source.OnRewritten(value);
        }

        if (IsRecorded)
        {
            Announce(source, old, value, thread);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Announce<T>(PropertySource<T> source, T old, T value, ThreadState thread) => Announce(new PropertyEdit<T>(this, source, old, value), thread);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteOtherwise<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        property.Assigning?.Invoke(this, value);
        if (IsNewborn(thread))
        {
            Adoption.Place(Of(value), this);
            Assign(ref field, value);
        }
        else if (thread.Depth == 0 && IsPlain<T>() && Shape.OnSourceCreated is null)
        {
            WriteAlone(thread, property, source: null, ref field, value);
        }
        else if (!thread.IsEvaluating && thread.IsInTransaction(Scope))
        {
            WriteJournaled(thread, property, ref field, value);
        }
        else
        {
            WriteInOwnTransaction(thread, property, ref field, value);
        }
    }

    // Nothing can fail after a lone write, so it needs no journal unless someone records it or might discard it.
    private void WriteAlone<T>(ThreadState thread, StateProperty<T> property, Source? source, ref T field, T value)
    {
        var scope = Scope;
        thread.Acquire(scope, this);
        if (Scope != scope || IsRecorded || scope.InspectsTransactions)
        {
            thread.Release(scope);
            WriteInOwnTransaction(thread, property, ref field, value);
            return;
        }

        if (!StateEquality.AreEqual(field, value))
        {
            Assign(ref field, value);

            // Another thread may have made the source during the wait for the gate.
            (source ?? SourceIfAny(property))?.Change(scope, thread);
        }

        thread.NotifyAndRelease(scope);
        thread.Settle();
    }

    // Comparing these runs no user code, and they hold no stores.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain<T>() => typeof(T).IsPrimitive || typeof(T).IsEnum || typeof(T) == typeof(string);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteJournaled<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        if (!StateEquality.AreEqual(field, value))
        {
            Overwrite(thread, Unsafe.As<PropertySource<T>>(SourceOf(property)), ref field, value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInOwnTransaction<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        if (thread.Reader is { IsPure: true })
        {
            thread.ThrowIfInSelector($"{Shape.Name}.{property.Name}");
        }

        var transaction = new Transaction(thread, this);
        try
        {
            WriteJournaled(thread, property, ref field, value);
        }
        catch (Exception error)
        {
            transaction.Rollback(error);
            throw;
        }

        transaction.Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign<T>(ref T field, T value)
    {
        if (IsAtomic<T>())
        {
            field = value;
            return;
        }

        _wideWrites++;
        Volatile.WriteBarrier();
        field = value;
        Volatile.Write(ref _wideWrites, _wideWrites + 1);
    }
}
