using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Serialization;

#pragma warning disable STORE102 // Untracked collections are among what JSON has to handle.

namespace StateStore.Tests.Json;

public enum Color { Red, Green, Blue }

[Flags]
public enum Access { None = 0, Read = 1, Write = 2 }

public record Address(string City, int Zip = 0);

public sealed record Office(string City, string Room) : Address(City);

public sealed record Session(Account Account);

[JsonConverter(typeof(SkuConverter))]
public readonly record struct Sku(int Number);

public sealed class SkuConverter : JsonConverter<Sku>
{
    public override Sku Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetInt32());

    public override void Write(Utf8JsonWriter writer, Sku value, JsonSerializerOptions options) => writer.WriteNumberValue(value.Number);
}

[JsonSerializable(typeof(Address))]
#pragma warning disable STORE302 // The tests check that a store's own JSON hides these secrets with no attribute.
[JsonSerializable(typeof(Session))]
[JsonSerializable(typeof(Note))]
#pragma warning restore STORE302
[JsonSerializable(typeof((int, int)))]
internal sealed partial class AppJson : JsonSerializerContext;

[Store]
public partial class Scalars
{
    public partial string? Text { get; set; }
    public partial char Letter { get; set; }
    public partial bool Flag { get; set; }
    public partial int Count { get; set; }
    public partial long Ticks { get; set; }
    public partial ulong Mask { get; set; }
    public partial Int128 Huge { get; set; }
    public partial decimal Price { get; set; }
    public partial double Ratio { get; set; }
    public partial float Small { get; set; }
    public partial int? Maybe { get; set; }
    public partial Guid Key { get; set; }
    public partial DateTime When { get; set; }
    public partial DateTimeOffset At { get; set; }
    public partial DateOnly? Day { get; set; }
    public partial TimeOnly Time { get; set; }
    public partial TimeSpan Span { get; set; }
    public partial Uri? Link { get; set; }
    public partial byte[]? Bytes { get; set; }
    public partial Color Color { get; set; }
    public partial Access? Access { get; set; }
}

[Store]
public partial class Bags
{
    public partial int[] Array { get; set; } = [];
    public partial IReadOnlyList<string> Names { get; set; } = [];
    public partial IList<Note> Live { get; set; } = new StoreList<Note>();
    public partial ImmutableArray<Color> Colors { get; set; }
    public partial ImmutableList<Note> Notes { get; set; } = [];
    public partial Stack<int> Stack { get; set; } = new();
    public partial HashSet<string> Words { get; set; } = new(StringComparer.OrdinalIgnoreCase);
    public partial Dictionary<Color, List<int?>> ByColor { get; set; } = [];
    public partial ImmutableSortedDictionary<DateOnly, bool> ByDay { get; set; } = ImmutableSortedDictionary<DateOnly, bool>.Empty;
    public partial StoreDictionary<Sku, Sku?> BySku { get; } = [];
    public partial StoreDictionary<Guid, StoreSet<long>> ByGuid { get; } = [];
}

[Store]
public partial class Note
{
    public partial string Text { get; set; } = "";
    public partial int Stars { get; set; }
    [Secret] public partial string? Pin { get; set; }
    [Transient] public partial bool IsOpen { get; set; }
}

[Store]
public partial class Item(int id)
{
    public partial int Id { get; } = id;
    public partial string Name { get; set; } = "";
}

[Store]
public partial class Board
{
    public partial string Name { get; set; } = "";
    public partial decimal Budget { get; set; }
    public partial StoreList<Note> Notes { get; } = [];
    public partial StoreList<Item> Items { get; } = [];
    public partial StoreList<int> Numbers { get; set; } = [];
    public partial StoreDictionary<string, Note> ByName { get; } = [];
    public partial StoreSet<string> Tags { get; } = [];
    public partial Note? Selected { get; set; }
    public partial Board? Child { get; set; }
    public partial int[] Plain { get; set; } = [];
    [Transient] public partial Note? Hovered { get; set; }

    [Action] private void Run(Action<Board> change) => change(this);

    [Action] private async Task RunAsync(Func<Board, Task> change) => await change(this);

    [Action(OnError = OnError.Rollback)] private async Task TryAsync(Func<Board, Task> change) => await change(this);
}

[Store]
public partial class Account
{
    [JsonPropertyName("user/name")] public partial string Name { get; set; } = "";
    [JsonIgnore] public partial int Cache { get; set; }
    [Secret] public partial string Password { get; set; } = "";
    [Transient] public partial bool IsBusy { get; set; }
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public partial string? Nickname { get; set; }
    public partial int Logins { get; private set; }
}

[Store]
public partial class Customer
{
    public partial Address? Home { get; set; }
    public partial StoreList<Address> Others { get; } = [];
}

public static class JsonAssert
{
    public static void Equal(string expected, string actual)
    {
        using var left = JsonDocument.Parse(expected);
        using var right = JsonDocument.Parse(actual);
        Assert.True(JsonElement.DeepEquals(left.RootElement, right.RootElement), $"Expected {expected}\nActual   {actual}");
    }
}
