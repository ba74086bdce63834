namespace StateStore.Blazor;

/// <summary>
/// Carries the types given to <c>TrackTemplatesOf</c>, which is static, to the component that called it.
/// That is the next one that this thread constructs, finishes giving parameters or renders.
/// </summary>
internal static class NamedTemplates
{
    [ThreadStatic]
    private static List<(SynchronizationContext? Caller, Action<Wrappers> AddTo)>? t_unclaimed;

    public static bool AreWaiting => t_unclaimed is not null;

    public static void Add<T>() => (t_unclaimed ??= []).Add((SynchronizationContext.Current, static wrappers => wrappers.Visit<T>()));

    public static void MoveTo(Wrappers wrappers)
    {
        foreach (var (caller, addTo) in t_unclaimed ?? [])
        {
            // Otherwise another user's page left it on this thread.
            if (caller is null || caller == SynchronizationContext.Current)
            {
                addTo(wrappers);
            }
        }

        t_unclaimed = null;
    }
}
