namespace StateStore;

/// <summary>State exactly as this app writes it, so that equal values have equal bytes.</summary>
internal sealed record Snapshot(ReadOnlyMemory<byte> State, JsonOutline? Outline, List<JsonPlace[]> Shared)
{
    public static Snapshot Empty { get; } = new("{}"u8.ToArray(), null, []);

    public static Snapshot Copy(ReadOnlySpan<byte> state, JsonOutline outline) => new(state.ToArray(), outline, SharedPlaces.Describe(state, outline));

    public SavedDocument AsDocument() => new(State, static readState => readState, Shared.ConvertAll(group => Array.ConvertAll(group, place => place.Start)));

    public bool IsSameAs(Snapshot other) =>
        State.Span.SequenceEqual(other.State.Span) && Shared.SelectMany(StartsOf).SequenceEqual(other.Shared.SelectMany(StartsOf));

    private static IEnumerable<int> StartsOf(JsonPlace[] group) => group.Select(place => place.Start).Append(-1);
}
