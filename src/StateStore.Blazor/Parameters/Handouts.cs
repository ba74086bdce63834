using System.Collections;

namespace StateStore.Blazor;

/// <summary>Makes a component depend on what its children will read through their parameters, where they don't track that themselves.</summary>
internal sealed class Handouts(RenderTracker tracker)
{
    private const int MaxClosuresKept = 1024;

    private readonly bool _tracksAll = tracker.Page?.Settings.TracksAll == true;

    // A child may compare delegates, as a section's outlet does to keep its elements. So equal ones get the wrapper of the render before.
    private Dictionary<Delegate, object>? _wrapped;
    private Dictionary<Delegate, object>? _wrappedBefore;

    public Wrappers Wrappers => field ??= new();

    public void BeginRender()
    {
        (_wrapped, _wrappedBefore) = (_wrappedBefore, _wrapped);
        _wrapped?.Clear();
    }

    /// <returns>What the child gets in place of the value.</returns>
    public object Track(object value, Type child)
    {
        switch (value)
        {
            case RenderFragment content:
                return TracksItself(child) ? content : Wrap(content)!;
            case Delegate template when Wrappers.IsTemplate(template):
                return TracksItself(child) ? template : Wrap(template) ?? DependOnEverything(template);
            case Delegate label when _tracksAll && Wrappers.IsLabel(label):
                return Wrap(label) ?? TrackUnknownLabel(label);
            case ITrackedCollection and IEnumerable collection when !child.IsSubclassOf(typeof(StoreComponent)):
                tracker.EnsureReads().TrackMore(() => (collection.GetEnumerator() as IDisposable)?.Dispose());
                return collection;
            case IDerivedCollection view when !child.IsSubclassOf(typeof(StoreComponent)):
                tracker.EnsureReads().TrackMore(view.Track);
                return view;
            case IEnumerable query and (IEnumerator or IQueryProvider) when !child.IsSubclassOf(typeof(StoreComponent)):
                // A LINQ query or an iterator, which reads its source only when the child runs it.
                return _tracksAll ? TrackQuery(query) : DependOnEverything(query);
            default:
                return value;
        }
    }

    private bool TracksItself(Type child) => _tracksAll && child.IsSubclassOf(typeof(ComponentBase));

    private object? Wrap(Delegate value)
    {
        var wrapper = _wrapped?.GetValueOrDefault(value) ?? _wrappedBefore?.GetValueOrDefault(value)
            ?? (value is RenderFragment content ? WrapContent(content) : Wrappers.Wrap(value, tracker));

        // A list that scrolls makes new closures without end, and without a render of this component.
        if (wrapper is not null && ((_wrapped ??= []).Count < MaxClosuresKept || value.Target is IComponent))
        {
            _wrapped[value] = wrapper;
        }

        return wrapper;
    }

    private RenderFragment WrapContent(RenderFragment content) => builder => tracker.RenderContent(builder, content);

    private object DependOnEverything(object value)
    {
        tracker.EnsureReads().TrackAnyChange(tracker.InnermostScope);
        return value;
    }

    private object TrackUnknownLabel(Delegate label)
    {
        if (EnumLabels.AllOf(label) is not { } texts)
        {
            return DependOnEverything(label);
        }

        Run(texts, int.MaxValue);
        return label;
    }

    private object TrackQuery(IEnumerable query)
    {
        // Running an unknown provider's query or somebody's iterator may reach a database, so that takes a sign that stores are involved.
        var holdsStores = query is IEnumerable<IStore>;
        var maySeeState = query is EnumerableQuery || (query is not IQueryable && (holdsStores || tracker.Reads is not null));
        if (!maySeeState || !(Run(query, most: 1) || holdsStores))
        {
            return query;
        }

        if (query is EnumerableQuery inMemory && Wrappers.Wrap(inMemory, tracker) is { } tracked)
        {
            return tracked;
        }

        // A grid runs its query again only if it gets another object.
        return Run(query, int.MaxValue) && query is IQueryable same ? same.Provider.CreateQuery(same.Expression) : query;
    }

    /// <returns>Whether it read state.</returns>
    private bool Run(IEnumerable query, int most) => ReadTracker.TrackMoreIfRead(
        tracker,
        _ =>
        {
            try
            {
                var count = 0;
                foreach (var item in query)
                {
                    if (++count == most)
                    {
                        break;
                    }
                }
            }
            catch (Exception error) when (error is not ScopeDeadlockException)
            {
                // The child will meet it too, if it runs the query at all.
            }
        },
        static tracker => tracker.EnsureReads());
}
