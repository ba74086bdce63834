using System.Collections;

namespace StateStore;

/// <summary>Lets a watcher whose value is a store or tracked collection, or a tuple or collection with some in it, depend on everything inside those.</summary>
internal sealed class InnerChanges
{
    // Enough for any sensible value, and an end for one that contains itself.
    private const int MaxNesting = 8;

    // Nodes and derived collections.
    private List<object> _roots = [];
    private List<object> _rootsSeen = [];
    private List<(Source Source, long Version)> _seen = [];
    private List<(Source Source, long Version)> _current = [];

    /// <summary>Whether the last value had only text and numbers in it, so that its type can have nothing else.</summary>
    public bool IsPlain { get; private set; }

    /// <returns>Whether the value has the nodes it had last time and something inside them has changed since, or may have while it went untracked.</returns>
    public bool Track(object? value, Observer watcher, ThreadState thread)
    {
        TrackRoots(value, watcher, thread);
        (_seen, _current, _rootsSeen, _roots) = (_current, _seen, _roots, _rootsSeen);
        var changed = _roots.Count == _rootsSeen.Count && !AreSame(_seen, _current);
        for (var i = 0; changed && i < _roots.Count; i++)
        {
            changed = _roots[i] == _rootsSeen[i];
        }

        _roots.Clear();
        _current.Clear();
        return changed;
    }

    /// <summary>Tracks the same for a value that is not remembered.</summary>
    /// <returns>A number that changes with anything inside it.</returns>
    public long VersionOf(object? value, ThreadState thread)
    {
        TrackRoots(value, thread.Reader!, thread);
        var sum = 0L;
        foreach (var (_, version) in _current)
        {
            sum = unchecked(sum + version);
        }

        _roots.Clear();
        _current.Clear();
        return sum;
    }

    private static bool AreSame(List<(Source Source, long Version)> left, List<(Source Source, long Version)> right)
    {
        var same = left.Count == right.Count;
        for (var i = 0; same && i < left.Count; i++)
        {
            same = left[i] == right[i];
        }

        return same;
    }

    private void TrackRoots(object? value, Observer watcher, ThreadState thread)
    {
        _roots.Clear();
        _current.Clear();
        IsPlain = FindRoots(value, MaxNesting);
        foreach (var root in _roots)
        {
            if (root is StateNode node)
            {
                Add(node, watcher, thread);
            }
            else
            {
                ((IDerivedCollection)root).TrackDeep(_current);
            }
        }

        // A tree stops at stores of other scopes, and each of those has a tree of its own.
        for (var i = 0; i < _current.Count; i++)
        {
            if (_current[i].Source is StateTree tree)
            {
                foreach (var outsider in tree.Outsiders)
                {
                    Add(outsider, watcher, thread);
                }
            }
        }
    }

    /// <returns>Whether it is text, a value type that is no container, or a tuple of those.</returns>
    private bool FindRoots(object? value, int nestingLeft)
    {
        switch (value)
        {
            case IGeneratedStore or ITrackedCollection:
                _roots.Add(StateNode.Of(value)!);
                return false;
            case IDerivedCollection:
                _roots.Add(value);
                return false;
            case ITuple tuple when nestingLeft > 0:
                var isPlain = true;
                for (var i = 0; i < tuple.Length; i++)
                {
                    isPlain &= FindRoots(tuple[i], nestingLeft - 1);
                }

                return isPlain;
            case ICollection or IReadOnlyCollection<object> when nestingLeft > 0 && value is not IEnumerable<string>:
                FindRootsAmong((value as IDictionary)?.Values ?? (IEnumerable)value, nestingLeft - 1);
                return false;
            default:
                return value is string or (ValueType and not ICollection);
        }
    }

    private void FindRootsAmong(IEnumerable items, int nestingLeft)
    {
        try
        {
            foreach (var item in items)
            {
                // Value types are all alike, so one tells of the rest.
                if (FindRoots(item, nestingLeft) && items is not IEnumerable<object>)
                {
                    return;
                }
            }
        }
        catch (InvalidOperationException error) when (error is not ScopeDeadlockException)
        {
            // A default ImmutableArray can't be enumerated.
        }
    }

    private void Add(StateNode node, Observer watcher, ThreadState thread)
    {
        thread.Retain(node);
        var tree = StateTree.Of(node);
        if (tree.LastReadBy != watcher.RunStamp)
        {
            watcher.Track(tree, thread);
            _current.Add((tree, tree.Version));
        }
    }
}
