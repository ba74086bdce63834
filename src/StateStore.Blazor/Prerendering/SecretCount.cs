namespace StateStore.Blazor;

/// <summary>Tells whether a copy of a store lacks secrets that the original had, and gives away nothing but their number.</summary>
internal static class SecretCount
{
    /// <summary>The values under <c>[Secret]</c> properties, at any depth, that are not null, empty or zero.</summary>
    public static int Of(IStore store)
    {
        var (count, seen) = (0, new HashSet<object>(ReferenceEqualityComparer.Instance));
        for (Stack<(object? Value, bool IsSecret)> open = new([(store, false)]); open.TryPop(out var next);)
        {
            if (StatePart.Of(next.Value) is not { } parts)
            {
                count += next is { IsSecret: true, Value: not (null or "" or 0 or 0L or false or Array { Length: 0 }) } && !Guid.Empty.Equals(next.Value) ? 1 : 0;
            }
            else if (seen.Add(next.Value!))
            {
                Array.ForEach(parts, part => open.Push((part.Value, next.IsSecret || part.IsSecret)));
            }
        }

        return count;
    }
}
