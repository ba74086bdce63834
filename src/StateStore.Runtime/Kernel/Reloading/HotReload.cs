[assembly: MetadataUpdateHandler(typeof(StateStore.HotReload))]

namespace StateStore;

/// <summary>
/// Brings live stores and selectors up to date after an edit. Every way into hot reload is behind <see cref="MetadataUpdater.IsSupported"/>,
/// which is a constant to the JIT and to trimming.
/// </summary>
internal static class HotReload
{
    private static readonly List<WeakReference<IReloadable>> Followers = [];
    private static int s_pruneAt = 1024;

    /// <summary>Has the object brought up to date after each edit, for as long as it lives.</summary>
    public static void Follow(IReloadable follower)
    {
        lock (Followers)
        {
            Followers.Add(new(follower));
            if (Followers.Count >= s_pruneAt)
            {
                Followers.RemoveAll(static weak => !weak.TryGetTarget(out _));
                s_pruneAt = Math.Max(s_pruneAt, 2 * Followers.Count);
            }
        }
    }

    /// <summary>The tool calls this by name, before any <c>UpdateApplication</c>, so a UI that then draws again sees the new results.</summary>
    internal static void ClearCache(Type[]? _)
    {
        List<WeakReference<IReloadable>> followers;
        lock (Followers)
        {
            followers = [.. Followers];
        }

        var thread = ThreadState.Current;
        using var pause = thread.Pause();
        foreach (var weak in followers)
        {
            try
            {
                (weak.TryGetTarget(out var follower) ? follower : null)?.OnReloaded(thread);
            }
            catch (Exception error)
            {
                // A new property's initializer has failed. The tool prints it, once the other stores are up to date.
                thread.KeepError(error);
            }
        }
    }
}

/// <summary>Something that keeps what the code said before an edit.</summary>
internal interface IReloadable
{
    /// <summary>It must not wait for a gate, whose holder may be stopped in a debugger.</summary>
    void OnReloaded(ThreadState thread);
}
