using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>
/// A set of excluded paths, seen from one place in the state. The segment <c>*</c> stands for any name, key or index.
/// Items shift, so an array's items can only be excluded all together.
/// </summary>
internal sealed class PathFilter
{
    // Not valid Unicode, so no key in JSON is spelled like it.
    public const string Any = "\ud800";

    private readonly Dictionary<string, PathFilter> _children = [];

    public PathFilter(List<string[]> paths, int depth)
    {
        IsExcluded = paths.Exists(path => path.Length == depth);
        if (IsExcluded)
        {
            return;
        }

        var bySegment = paths.ToLookup(path => path[depth]);
        foreach (var group in bySegment)
        {
            _children[group.Key] = new([.. group, .. group.Key == Any ? [] : bySegment[Any]], depth + 1);
        }

        ExcludesAChild = _children.Values.Any(child => child.IsExcluded);
    }

    public bool IsExcluded { get; }

    public bool ExcludesAChild { get; }

    /// <returns>Null if nothing at or below that segment is excluded.</returns>
    public PathFilter? Below(string segment) => _children.GetValueOrDefault(segment) ?? _children.GetValueOrDefault(Any);

    public PathFilter? Below(int index) => Below(JsonPointer.Segment(index));

    /// <summary>Call it for an array. It catches what could not be checked up front, such as a path into what a converter writes.</summary>
    public void ThrowIfExcludesOneItem()
    {
        if (ExcludesAChild && _children.GetValueOrDefault(Any) is not { IsExcluded: true })
        {
            throw new NotSupportedException(ExcludedPaths.SingleRow);
        }
    }

    /// <summary>Makes the excluded parts of the target what they are in the source, or removes them where it has none.</summary>
    public void Overlay(JsonNode? target, JsonNode? source)
    {
        if (target is JsonObject properties)
        {
            Overlay(properties, source as JsonObject ?? []);
        }
        else if (target is JsonArray items)
        {
            Overlay(items, source as JsonArray ?? []);
        }
    }

    private void Overlay(JsonObject target, JsonObject source)
    {
        foreach (var name in target.Concat(source).Select(property => property.Key).ToList())
        {
            if (Below(name) is not { IsExcluded: true })
            {
                Below(name)?.Overlay(target[name], source[name]);
            }
            else if (source.TryGetPropertyValue(name, out var kept))
            {
                target[name] = kept?.DeepClone();
            }
            else
            {
                target.Remove(name);
            }
        }
    }

    private void Overlay(JsonArray target, JsonArray source)
    {
        ThrowIfExcludesOneItem();
        if (ExcludesAChild)
        {
            target.Clear();
            source.ToList().ForEach(item => target.Add(item?.DeepClone()));
            return;
        }

        for (var i = 0; i < target.Count; i++)
        {
            Below(i)?.Overlay(target[i], i < source.Count ? source[i] : null);
        }
    }
}
