namespace StateStore.Forms;

/// <summary>What a copy and its original have changed since the copy was filled. Transient state doesn't count.</summary>
internal sealed class Differences
{
    private readonly Copy _copy;
    private readonly Selection<bool> _isDirty;
    private readonly Selection<Link[]> _changedInCopy;
    private readonly Selection<Link[]> _changedInOriginal;

    public Differences(Copy copy)
    {
        _copy = copy;
        var links = copy.Links.Where(link => !link.Place.IsTransient);
        var changes = new Lazy<(Link Link, Selection<bool> IsChanged)[]>(() => [.. links.Select(link => (link, Follow(link)))], LazyThreadSafetyMode.PublicationOnly);
        _isDirty = Gathering.Any(copy.Root, () => changes.Value, change => change.IsChanged.Value);
        _changedInCopy = Gathering.All(copy.Root, () => changes.Value, change => change.IsChanged.Value ? [change.Link] : Array.Empty<Link>());
        _changedInOriginal = Gathering.All(copy.Root, () => links, link => HoldsItsStart(link.Original, link, []) ? [] : new[] { link });
    }

    public Copy Copy => _copy;

    public bool IsDirty => _isDirty.Value;

    /// <summary>Whether a property of a store of the copy has changed, or anything that it owns.</summary>
    public bool HasChanged(IStore store, string property)
    {
        if (Array.FindLast(StateParts.Read(store), part => part.PropertyName == property) is not { PropertyName: not null } now)
        {
            throw new ArgumentException($"{store.GetType().Name} has no state property '{property}'.", nameof(property));
        }

        return _copy.LinkOfCopy(store) is not { } link
            || !IsAsAtStart(now.Value, Array.Find(link.Start, part => part.Key == now.Key).Value, [])
            || Array.Exists(_changedInCopy.Value, changed => IsUnder(changed.Place));

        bool IsUnder(Owned place) => place.Parent is { } parent && ((parent == link.Place && place.Part.Key == now.Key) || IsUnder(parent));
    }

    public List<DraftConflict> FindConflicts()
    {
        if (_changedInOriginal.Value is not [_, ..] theirs)
        {
            return [];
        }

        var (mine, inOriginal, inCopy) = (_changedInCopy.Value, HoldersOf(_copy.Original), HoldersOf(_copy.Root));
        return
        [
            .. theirs.Intersect(mine).Where(link => inOriginal.Contains(link.Original) && inCopy.Contains(link.Copy)).SelectMany(ConflictsIn),
            .. mine.Where(link => !inOriginal.Contains(link.Original) && inCopy.Contains(link.Copy)).Select(link => new DraftConflict(link.Place.Path, link.Copy, null)),
            .. theirs.Where(link => inOriginal.Contains(link.Original) && !inCopy.Contains(link.Copy)).Select(link => new DraftConflict(link.Place.Path, null, link.Original)),
        ];

        static HashSet<object> HoldersOf(IStore root) => new(Ownership.Walk(root).Select(owned => owned.Holder), ReferenceEqualityComparer.Instance);
    }

    private Selection<bool> Follow(Link link) => new(_copy.Root, () => !HoldsItsStart(link.Copy, link, []), name: "a change in a draft");

    private IEnumerable<DraftConflict> ConflictsIn(Link link)
    {
        var (mine, theirs) = (_copy.Read(link.Copy), _copy.Read(link.Original));
        if (link.Kind == StateKind.List)
        {
            return Comparing.AreSame(mine, theirs) ? [] : [new(link.Place.Path, link.Copy, link.Original)];
        }

        var (before, own, other) = (Comparing.BySlot(link.Kind, link.Start), Comparing.BySlot(link.Kind, mine), Comparing.BySlot(link.Kind, theirs));
        return
            from slot in own.Keys.Union(other.Keys)
            let part = own.TryGetValue(slot, out var found) ? found : other[slot]
            where !part.IsTransient && PartsMerge.Differs(before, own, slot) && PartsMerge.Differs(before, other, slot) && PartsMerge.Differs(own, other, slot)
            select new DraftConflict(link.Place.PathOf(part), own.GetValueOrDefault(slot).Value, _copy.ToOriginal(other.GetValueOrDefault(slot).Value));
    }

    private bool HoldsItsStart(object holder, Link link, List<object> open)
    {
        var now = _copy.Read(holder);
        if (now.Length != link.Start.Length)
        {
            return false;
        }

        if (link.Kind is StateKind.Store or StateKind.List)
        {
            return now.Zip(link.Start, (part, start) => part.IsTransient || IsAsAtStart(part.Value, start.Value, open)).All(isSame => isSame);
        }

        // An item that was taken out of a set and put back is no change.
        var before = Comparing.BySlot(link.Kind, link.Start);
        return Comparing.BySlot(link.Kind, now).All(part => before.TryGetValue(part.Key, out var start) && IsAsAtStart(part.Value.Value, start.Value, open));
    }

    // A new store or collection that holds the same as the one it replaced is no change either.
    private bool IsAsAtStart(object? now, object? start, List<object> open)
    {
        if (Comparing.AreSame(_copy.ToCopy(now), start))
        {
            return true;
        }

        return _copy.LinkOfCopy(start) is { } replaced
            && now?.GetType() == start!.GetType()
            && _copy.LinkOfCopy(_copy.ToCopy(now)) is null
            && (open.Exists(outer => ReferenceEquals(outer, now)) || HoldsItsStart(now, replaced, [.. open, now]));
    }
}
