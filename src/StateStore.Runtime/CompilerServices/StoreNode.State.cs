namespace StateStore.CompilerServices;

// Reading and writing state properties.
public sealed partial class StoreNode
{
    // Odd while a value too wide for one instruction is being written.
    private int _wideWrites;

    /// <summary>Reads a property outside any transaction. It takes no lock, and never returns half of a write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(IGeneratedStore store, ref readonly T field)
    {
        if (CanBeNode<T>())
        {
            // The caller may be about to write to the child, which must know its owner by then.
            Bind(store);
        }

        return IsAtomic<T>() ? field : ReadWide(in field);
    }

    /// <summary>Reads a property inside a transaction or an evaluation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ReadTracked<T>(IGeneratedStore store, StateProperty<T> property, ref readonly T field)
    {
        var thread = ThreadState.Current;
        if (CanBeNode<T>())
        {
            Bind(store);
        }

        if (thread.Reader is not null || !thread.Holds(Scope))
        {
            HoldAndTrack(store, property, thread);
        }

        return field;
    }

    /// <summary>Writes a property, as part of the open transaction or as one of its own.</summary>
    public void Write<T>(IGeneratedStore store, StateProperty<T> property, ref T field, T value)
    {
        Bind(store);
        var thread = ThreadState.Current;
        if (IsNewborn(thread))
        {
            Adoption.Place(Of(value), this);
            Assign(ref field, value);
        }
        else if (thread.Depth == 0 && IsPlain<T>())
        {
            WriteAlone(thread, property, ref field, value);
        }
        else if (thread.Reader is null && thread.Holds(Scope) && Scope.Journal.IsOpen)
        {
            WriteJournaled(thread, property, ref field, value);
        }
        else
        {
            WriteInOwnTransaction(thread, property, ref field, value);
        }
    }

    /// <summary>Writes within the open transaction, even if the value equals the present one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Overwrite<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        Adoption.Place(Of(value), this);
        var source = Unsafe.As<PropertySource<T>>(SourceOf(property));
        var old = field;
        source.BackUp(old, ref Scope.Journal);
        Replace(ref field, value);
        source.OnWritten(value, thread);
        if (IsRecorded)
        {
            Announce(new PropertyEdit<T>(this, source, old, value), thread);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Replace<T>(ref T field, T value)
    {
        var old = field;
        Assign(ref field, value);
        ChildrenReplaced<T>(new(in old), new(in value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAtomic<T>() =>
        !typeof(T).IsValueType || ((typeof(T).IsPrimitive || typeof(T).IsEnum) && Unsafe.SizeOf<T>() <= IntPtr.Size);

    private void HoldAndTrack(IGeneratedStore store, StateProperty property, ThreadState thread)
    {
        thread.Retain(this);
        if (SourceIfAny(property) is { } source)
        {
            thread.Reader?.Track(source, thread);
        }
        else
        {
            TrackFirstRead(store, property, thread);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TrackFirstRead(IGeneratedStore store, StateProperty property, ThreadState thread) =>
        ReaderOf(thread)?.Track(Bind(store).SourceOf(property), thread);

    // Nothing can fail after a lone write, so it needs no journal unless someone records it or might discard it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteAlone<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        var operation = new Operation(thread, this);
        var source = SourceIfAny(property);
        if (IsRecorded || operation.Scope.HasFlowSensitiveRuns || (source is null && Shape.RaisePropertyChanged is not null))
        {
            operation.ExitAfterReading();
            WriteInOwnTransaction(thread, property, ref field, value);
            return;
        }

        if (!StateEquality.AreEqual(field, value))
        {
            Assign(ref field, value);
            source?.Change(thread);
        }

        operation.Exit();
    }

    // Comparing these runs no user code, and they hold no stores.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsPlain<T>() => typeof(T).IsPrimitive || typeof(T).IsEnum || typeof(T) == typeof(string);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteJournaled<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        if (!StateEquality.AreEqual(field, value))
        {
            Overwrite(thread, property, ref field, value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteInOwnTransaction<T>(ThreadState thread, StateProperty<T> property, ref T field, T value)
    {
        if (thread.Reader is { IsPure: true })
        {
            ThrowIfInSelector(thread, $"{Shape.Name}.{property.Name}");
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ReadWide<T>(ref readonly T field)
    {
        while (true)
        {
            var before = Volatile.Read(ref _wideWrites);
            var value = field;
            Volatile.ReadBarrier();
            if (_wideWrites == (before & ~1))
            {
                return value;
            }

            Thread.Yield();
        }
    }
}
