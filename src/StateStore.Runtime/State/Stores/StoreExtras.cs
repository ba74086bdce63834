namespace StateStore;

/// <summary>The parts of a store that most stores never need, kept apart so that a row stays small.</summary>
internal sealed class StoreExtras(StoreNode node)
{
    public PropertyAnnouncer? Announcer;
    public StoreActionHooks? ActionHooks;
    public Initialization? Initialization;

    /// <summary>What initializing the store waits for first, such as its saved state.</summary>
    public Func<Task>? BeforeInitializers;

    private ActionStatus[] _statuses = [];
    private Dictionary<object, SelectorFamily>? _families;

    /// <summary>The gate must be held.</summary>
    public SelectorFamily<TArguments, T> FamilyOf<TArguments, T>(SelectorMethod<TArguments, T> method)
        where TArguments : struct
    {
        _families ??= [];
        if (!_families.TryGetValue(method, out var family))
        {
            _families[method] = family = new SelectorFamily<TArguments, T>(node, method);
        }

        return (SelectorFamily<TArguments, T>)family;
    }

    public ActionStatus StatusOf(string actionName)
    {
        while (true)
        {
            var statuses = Volatile.Read(ref _statuses);
            foreach (var status in statuses)
            {
                if (status.ActionName == actionName)
                {
                    return status;
                }
            }

            Interlocked.CompareExchange(ref _statuses, [.. statuses, new ActionStatus(node, actionName)], statuses);
        }
    }

    public bool HasRunningActions => Array.Exists(_statuses, status => status.HasRuns);

    public void OnMoved(StoreScope from, ThreadState thread)
    {
        foreach (var status in _statuses)
        {
            status.OnMoved(from, thread);
        }

        if (_families is not null)
        {
            foreach (var family in _families.Values)
            {
                family.OnMoved(thread);
            }
        }
    }
}
