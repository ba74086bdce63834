using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace StateStore.Persistence.Tests;

public sealed record Period(int From, int To)
{
    public int From { get; } = From <= To ? From : throw new ArgumentException("It ends before it starts.");
}

[JsonSerializable(typeof(Period))]
[JsonSerializable(typeof(Address))]
internal sealed partial class BoardJson : JsonSerializerContext;

[Store]
public partial class Card
{
    public partial string Id { get; set; } = "";

    public partial string Title { get; set; } = "";

    public partial int Votes { get; set; }

    [Secret]
    public partial string? Pin { get; set; }
}

[Store]
[JsonDerivedType(typeof(Circle), "circle")]
[JsonDerivedType(typeof(Square), "square")]
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
public partial class Figure
{
    public partial int Size { get; set; }
}

[Store]
public partial class Circle : Figure;

[Store]
public partial class Square : Figure;

[Store]
public partial class Board
{
    // Before its list, where a load meets it first.
    public partial Card? Selected { get; set; }

    public partial string Name { get; set; } = "";

    public partial int Count { get; set; }

    public partial StoreList<Card> Cards { get; } = [];

    public partial StoreList<Card> Favourites { get; } = [];

    public partial StoreList<Page> Pages { get; } = [];

    public partial Page? OpenPage { get; set; }

    public partial Page Cover { get; } = new();

    public partial StoreList<string> Items { get; } = [];

    public partial StoreSet<string> Tags { get; } = [];

    public partial StoreDictionary<string, int> Stock { get; } = [];

    public partial StoreDictionary<string, StoreList<string>> Groups { get; } = [];

    public partial ImmutableList<string> Log { get; set; } = [];

    public partial int[] Position { get; set; } = [0, 0];

    public partial Period Period { get; set; } = new(0, 10);

    public partial Address Address { get; set; } = new("", "");

    public partial Figure Figure { get; set; } = new Circle();

    [Transient]
    public partial int Scroll { get; set; }

    [Action]
    private void Add(string item) => Items.Add(item);
}
