namespace StateStore;

/// <summary>
/// Finds a property's backing field by calling its getter, which hands that field to the runtime.
/// <see cref="UnsafeAccessorAttribute"/> doesn't work in code that an edit has added.
/// </summary>
internal static unsafe class FieldProbe
{
    // It points into the frame of Find, where the collector sees the reference and keeps it right.
    [ThreadStatic]
    private static void* t_catch;

    public static ref T Find<T>(IStore store, string name, Action<IStore> read)
    {
        Catch caught = default;
        t_catch = Unsafe.AsPointer(ref caught);
        try
        {
            using var untracked = new UntrackedReads(ThreadState.Current);
            read(store);
        }
        finally
        {
            t_catch = null;
        }

        if (caught.Type != typeof(T))
        {
            throw new InvalidOperationException($"{store.GetType().Name}.{name} is overridden, so hot reload can't reach its value. Restart the app.");
        }

        return ref Unsafe.As<byte, T>(ref caught.Field);
    }

    /// <returns>Whether this read is one that <see cref="Find"/> has made.</returns>
    public static bool TryCatch<T>(ref readonly T field)
    {
        if (t_catch is null)
        {
            return false;
        }

        ref var caught = ref Unsafe.AsRef<Catch>(t_catch);
#pragma warning disable CS9085, CS9097 // The field is on the heap, so it outlives any frame.
        caught.Field = ref Unsafe.As<T, byte>(ref Unsafe.AsRef(in field));
#pragma warning restore CS9085, CS9097
        caught.Type = typeof(T);
        return true;
    }

    private ref struct Catch
    {
        public ref byte Field;
        public Type? Type;
    }
}
