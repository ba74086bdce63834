namespace StateStore.Forms;

/// <summary>A deep copy of a store as it was last filled, and which of its objects stands for which. Call its members inside a transaction or a selector.</summary>
internal sealed class Copy
{
    private readonly Dictionary<object, Link> _byOriginal = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, Link> _byCopy = new(ReferenceEqualityComparer.Instance);

    private Copy()
    {
    }

    /// <summary>Holders first, so the root's is the first.</summary>
    public List<Link> Links { get; } = [];

    public IStore Original => (IStore)Links[0].Original;

    public IStore Root => (IStore)Links[0].Copy;

    /// <param name="original">The store.</param>
    /// <param name="create">Constructs the root of the copy, if it is not to be cloned.</param>
    public static Copy Take(IStore original, Func<IStore>? create)
    {
        if (create is null)
        {
            return Fill(original, static (_, _) => null);
        }

        var root = create();
        if (root?.GetType() != original.GetType() || ReferenceEquals(root, original) || root.GetScope() != original.GetScope())
        {
            throw new ArgumentException($"The function must construct a new {original.GetType()} itself, with 'new'.", nameof(create));
        }

        // What the constructor has made and may have subscribed to stays in its place.
        HashSet<object> constructed = new([root], ReferenceEqualityComparer.Instance);
        return Fill(original, (copy, owned) => owned.Parent is null ? root : ConstructedFor(owned, copy.ToCopy(owned.Parent.Holder)!, constructed));
    }

    /// <summary>Makes the same objects hold what the original does now.</summary>
    public Copy Refill() => Fill(Original, (_, owned) => _byOriginal.GetValueOrDefault(owned.Holder)?.Copy);

    public Link? LinkOfCopy(object? holder) => holder is null ? null : _byCopy.GetValueOrDefault(holder);

    public object? ToCopy(object? value) => value is not null && _byOriginal.TryGetValue(value, out var link) ? link.Copy : value;

    public object? ToOriginal(object? value) => LinkOfCopy(value)?.Original ?? value;

    public StatePart[] ToCopy(IEnumerable<StatePart> parts) => Map(parts, ToCopy);

    public StatePart[] ToOriginal(IEnumerable<StatePart> parts) => Map(parts, ToOriginal);

    /// <summary>What a holder of either side has now, in the terms of <see cref="Link.Start"/>.</summary>
    public StatePart[] Read(object holder) => ToCopy(StateParts.Read(holder));

    /// <summary>Writes what has changed in the copy to the original. An object that was added goes there itself, as it would have with no copy.</summary>
    public void WriteChanges()
    {
        var added = Ownership.Walk(Root).ConvertAll(owned => owned.Holder).FindAll(holder => !_byCopy.ContainsKey(holder) && !_byOriginal.ContainsKey(holder));
        added.ForEach(holder => StateParts.Write(holder, ToOriginal(StateParts.Read(holder))));
        foreach (var link in Links)
        {
            if (Read(link.Copy) is var mine && !Comparing.AreSame(mine, link.Start))
            {
                StateParts.Write(link.Original, ToOriginal(PartsMerge.Merge(link.Kind, link.Start, mine, Read(link.Original))));
            }
        }
    }

    private static Copy Fill(IStore original, Func<Copy, Owned, object?> findExisting)
    {
        var copy = new Copy();
        foreach (var owned in Ownership.Walk(original))
        {
            var link = new Link(owned, findExisting(copy, owned) ?? StateParts.CreateLike(owned.Holder));
            copy.Links.Add(copy._byOriginal[link.Original] = copy._byCopy[link.Copy] = link);
        }

        copy.Links.ForEach(link => StateParts.Write(link.Copy, link.Start = copy.Read(link.Original)));
        return copy;
    }

    private static object? ConstructedFor(Owned owned, object parent, HashSet<object> constructed)
    {
        var child = owned.Part.IsGetOnly && constructed.Contains(parent) ? Array.Find(StateParts.ReadNested(parent), part => part.Key == owned.Part.Key).Value : null;
        return child?.GetType() == owned.Holder.GetType() && !ReferenceEquals(child, owned.Holder) && constructed.Add(child) ? child : null;
    }

    private static StatePart[] Map(IEnumerable<StatePart> parts, Func<object?, object?> map) => [.. parts.Select(part => new StatePart(map(part.Key)!, map(part.Value)))];
}
