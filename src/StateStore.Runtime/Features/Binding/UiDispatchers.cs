namespace StateStore.CompilerServices;

/// <summary>How a UI framework's dispatcher is reached where the current synchronization context would not do. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class UiDispatchers
{
    [ThreadStatic]
    private static PacedContext? t_found;

    /// <summary>Null in an app that registers nothing, which is then trimmed of the rest.</summary>
    internal static Func<SynchronizationContext?>? OfThisThread { get; private set; }

    /// <summary>Has binding events go through the dispatcher of the thread that their handler subscribed on.</summary>
    /// <param name="find">Gives two contexts of the calling thread's dispatcher, or null if it has none: an ordinary one, and one that waits for input and drawing.</param>
    public static void Register(Func<(SynchronizationContext Normal, SynchronizationContext Background)?> find) => OfThisThread = () =>
        find() is var (normal, background) ? t_found ??= new(normal, background) : null;
}
