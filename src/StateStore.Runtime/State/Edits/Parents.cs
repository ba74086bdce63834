namespace StateStore;

/// <summary>The nodes that hold one node, each with the number of places in which it does. Nearly always there is just one.</summary>
internal sealed class Parents
{
    private StateNode? _first;
    private int _firstCount;
    private Dictionary<StateNode, int>? _others;

    public bool IsEmpty => _first is null && _others is not { Count: > 0 };

    public bool IsSingle => _others is not { Count: > 0 };

    public int CountIn(StateNode parent) => _first == parent ? _firstCount : _others?.GetValueOrDefault(parent) ?? 0;

    public void Add(StateNode parent)
    {
        if (_first == parent || IsEmpty)
        {
            _first = parent;
            _firstCount++;
        }
        else
        {
            _others ??= [];
            _others[parent] = _others.GetValueOrDefault(parent) + 1;
        }
    }

    /// <returns>Whether that was the parent's last place.</returns>
    public bool Remove(StateNode parent)
    {
        if (_first == parent)
        {
            _first = --_firstCount == 0 ? null : parent;
            return _first is null;
        }

        if (_others is null || !_others.Remove(parent, out var count))
        {
            return false;
        }

        if (count > 1)
        {
            _others[parent] = count - 1;
        }

        return count == 1;
    }

    public IEnumerable<StateNode> Distinct()
    {
        if (_first is not null)
        {
            yield return _first;
        }

        if (_others is not null)
        {
            foreach (var parent in _others.Keys)
            {
                yield return parent;
            }
        }
    }
}
