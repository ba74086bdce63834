using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Compatibility.Stores;

/// <summary>State for every JSON codec and attribute.</summary>
[Store]
public sealed partial class Archive
{
    [JsonPropertyName("heading")] public partial string Title { get; set; } = "";

    public partial long Serial { get; set; }

    public partial double Ratio { get; set; }

    public partial Guid Id { get; set; }

    public partial DateTimeOffset Created { get; set; }

    public partial TimeSpan Kept { get; set; }

    public partial DateOnly? Due { get; set; }

    public partial DayOfWeek Day { get; set; }

    public partial Uri? Link { get; set; }

    public partial ReadOnlyMemory<byte> Seal { get; set; }

    public partial ImmutableArray<int> Marks { get; set; } = [];

    public partial IReadOnlyDictionary<DayOfWeek, IReadOnlyList<string>> Rota { get; set; } = new Dictionary<DayOfWeek, IReadOnlyList<string>>();

    [JsonConverter(typeof(HexConverter))] public partial int Colour { get; set; }

    public partial Address? Home { get; set; }

    public partial Cart Cart { get; } = new();

    public partial StoreList<Pet> Pets { get; } = [];

    public partial StoreDictionary<int, StoreValue<Line>> Favourites { get; } = [];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public partial string? Remark { get; set; }

    [JsonIgnore] public partial int Scratch { get; set; }
}
