using System.Runtime.CompilerServices;

namespace StateStore.Tests;

public static class Garbage
{
    /// <summary>Whether the object the function returns can be collected once the function is off the stack.</summary>
    public static bool IsCollected(Func<object> create)
    {
        var reference = CreateWeakly(create);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
        return !reference.IsAlive;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference CreateWeakly(Func<object> create) => new(create());
}
