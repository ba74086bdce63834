namespace StateStore;

/// <summary>
/// Lets a stage trust its marks although its rows read other scopes. A mark from there is noted under that scope's gate, so with all
/// those gates held none is missing. Marks for a selector that itself reads other scopes may still be under way, so such a selector is asked.
/// </summary>
internal sealed class OtherScopeInputs(Stage stage)
{
    // With more scopes or selectors than this, each row probably has its own, and checking every row is no slower.
    private const int MaxListed = 16;

    private readonly List<StoreScope> _scopes = [];
    private readonly List<Selector> _selectors = [];
    private readonly long[] _versions = new long[MaxListed];

    // Locked.
    private readonly Queue<int> _marked = [];
    private volatile bool _isIncomplete;

    public bool IsEmpty => _scopes.Count == 0;

    public void OnMarked(int row)
    {
        lock (_marked)
        {
            if (_marked.Count < stage.Capacity)
            {
                _marked.Enqueue(row);
            }
            else
            {
                _isIncomplete = true;
            }
        }
    }

    public void Add(Source source)
    {
        TryList(_scopes, source.Home.Scope);
        if (source is Selector { ReadsOtherScopes: true } selector && TryList(_selectors, selector))
        {
            _versions[_selectors.Count - 1] = selector.Version;
        }
    }

    /// <returns>False if every row has to be checked.</returns>
    public bool TryCollectMarks(RowInputs inputs, ThreadState thread)
    {
        foreach (var scope in _scopes)
        {
            thread.Retain(scope.Home);
        }

        for (var i = 0; i < _selectors.Count; i++)
        {
            if (RowInputs.HasChanged(_selectors[i], _versions[i], thread))
            {
                return false;
            }
        }

        lock (_marked)
        {
            while (_marked.TryDequeue(out var row))
            {
                inputs.Suspect(row);
            }
        }

        return !_isIncomplete;
    }

    public void Clear()
    {
        _scopes.Clear();
        _selectors.Clear();
        lock (_marked)
        {
            _marked.Clear();
            _isIncomplete = false;
        }
    }

    /// <returns>Whether it was added.</returns>
    private bool TryList<T>(List<T> list, T item)
        where T : class
    {
        foreach (var listed in list)
        {
            if (listed == item)
            {
                return false;
            }
        }

        if (list.Count == MaxListed)
        {
            _isIncomplete = true;
            return false;
        }

        list.Add(item);
        return true;
    }
}
