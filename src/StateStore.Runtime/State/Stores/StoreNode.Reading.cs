namespace StateStore.CompilerServices;

// Reading state properties.
public sealed partial class StoreNode
{
    // Odd while a value too wide for one instruction is being written.
    private int _wideWrites;

    /// <summary>Reads a property outside any transaction. It takes no lock, and never returns half of a write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>(IGeneratedStore store, ref readonly T field)
    {
        if (MetadataUpdater.IsSupported)
        {
            OnReading(store, in field);
        }

        if (CanBeNode<T>())
        {
            // The caller may be about to write to the child, which must know its owner by then.
            Bind(store);
        }

        return IsAtomic<T>() ? field : ReadWide(in field);
    }

    /// <summary>Reads a property inside a transaction or an evaluation.</summary>
    /// <remarks>Inlining is left to the JIT's profile. Where it is cold, it would make each untracked read save registers.</remarks>
    public T ReadTracked<T>(IGeneratedStore store, StateProperty<T> property, ref readonly T field)
    {
        if (MetadataUpdater.IsSupported)
        {
            OnReading(store, in field);
        }

        var thread = ThreadState.Current;
        if (CanBeNode<T>())
        {
            Bind(store);
        }

        if (!thread.IsEvaluating)
        {
            thread.Retain(this);
        }
        else if (Evaluation.Of(thread).LocalScope == Scope && SourceIfAny(property) is { } source)
        {
            Evaluation.Of(thread).TrackLocal(source, thread);
        }
        else
        {
            HoldAndTrack(store, property, thread);
        }

        return field;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAtomic<T>() =>
        !typeof(T).IsValueType || ((typeof(T).IsPrimitive || typeof(T).IsEnum) && Unsafe.SizeOf<T>() <= IntPtr.Size);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void HoldAndTrack(IGeneratedStore store, StateProperty property, ThreadState thread)
    {
        thread.Retain(this);
        ReaderOf(thread)?.Track(Bind(store).SourceOf(property), thread);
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
