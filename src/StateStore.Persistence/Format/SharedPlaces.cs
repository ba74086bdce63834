using System.Text.Json;

namespace StateStore;

/// <summary>
/// The places of the objects that the state has more than once. The first place of each is its home: the row in the longest list,
/// where a load can best tell which object it is.
/// </summary>
internal static class SharedPlaces
{
    public static List<JsonPlace[]> Describe(ReadOnlySpan<byte> state, JsonOutline outline)
    {
        if (outline.Shared.Count == 0)
        {
            return [];
        }

        var places = JsonPlaces.At(state, [.. outline.Shared.SelectMany(offsets => offsets)]);
        var byStart = places.ToDictionary(place => place.Start);
        Dictionary<int, int> ranks = [];
        foreach (var place in places)
        {
            ranks[place.Start] = state[place.ParentStart] == '[' || outline.Notes.GetValueOrDefault(place.ParentStart).IsDictionary ? place.Siblings : 0;
        }

        // Larger objects come first. What is inside one that is written again is repeated with it, and needs no entry of its own.
        var isRepeated = new bool[places.Count];
        var starts = places.ConvertAll(place => place.Start);
        List<JsonPlace[]> groups = [];
        foreach (var offsets in outline.Shared.OrderByDescending(offsets => offsets.Max(offset => byStart[offset].End - offset)))
        {
            JsonPlace[] group = [.. offsets.Where(offset => !isRepeated[starts.BinarySearch(offset)]).OrderByDescending(offset => ranks[offset]).Select(offset => byStart[offset])];
            foreach (var place in group.Skip(1))
            {
                for (var i = starts.BinarySearch(place.Start); i < starts.Count && starts[i] < place.End; i++)
                {
                    isRepeated[i] = true;
                }
            }

            if (group.Length > 1)
            {
                groups.Add(group);
            }
        }

        groups.Sort((left, right) => left[0].Start - right[0].Start);
        return groups;
    }

    /// <summary>The offsets of the places that still hold the same. An older release or an editor may have changed one and left the pointers.</summary>
    /// <param name="json">A text with the state in it.</param>
    /// <param name="stateStart">Where the state begins.</param>
    /// <param name="groups">Pointers into the state.</param>
    public static List<int[]> Find(ReadOnlyMemory<byte> json, int stateStart, List<string[]> groups)
    {
        try
        {
            var state = json[stateStart..];
            var places = groups.Count == 0 ? [] : JsonPlaces.Named(state.Span, [.. groups.SelectMany(pointers => pointers)]).DistinctBy(place => place.Pointer).ToDictionary(place => place.Pointer);
            return
            [
                .. from pointers in groups
                   let found = pointers.Select(places.GetValueOrDefault).OfType<JsonPlace>().ToList()
                   let alike = found.FindAll(place => Agree(state[found[0].Start..found[0].End], state[place.Start..place.End]))
                   where alike.Count > 1
                   select alike.Select(place => stateStart + place.Start).ToArray(),
            ];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The load explains it.
            return [];
        }
    }

    // A property may be excluded in one of the places only.
    private static bool Agree(ReadOnlyMemory<byte> first, ReadOnlyMemory<byte> second)
    {
        if (first.Span.SequenceEqual(second.Span))
        {
            return true;
        }

        var (left, right) = (Parse(first), Parse(second));
        return (left.ValueKind, right.ValueKind) is (JsonValueKind.Object, JsonValueKind.Object)
            ? left.EnumerateObject().All(property => !right.TryGetProperty(property.Name, out var other) || JsonElement.DeepEquals(property.Value, other))
            : JsonElement.DeepEquals(left, right);

        static JsonElement Parse(ReadOnlyMemory<byte> json)
        {
            var reader = new Utf8JsonReader(json.Span, JsonPlaces.Lenient);
            return JsonElement.ParseValue(ref reader);
        }
    }
}
