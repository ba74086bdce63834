using System.Text.Json.Nodes;

namespace StateStore.Tests;

[Store]
public partial class Item
{
    public partial int Quantity { get; set; }
}

[Store]
public partial class Shop
{
    public partial int Revision { get; set; }
    public partial StoreList<Item> Items { get; } = [];
    public partial StoreDictionary<string, int> Stock { get; } = [];
    public partial StoreSet<int> Tags { get; } = [];
    public partial int Level { get; set; }
    public partial int Climbed { get; set; }

    private static partial int CoerceLevel(int value) => Math.Min(value, 3);

    partial void OnLevelChanged(int oldValue, int newValue) => Climbed += Math.Abs(newValue - oldValue);

    [Selector] private int GetTotal() => Items.Sum(item => item.Quantity) + Stock.GetValueOrDefault("k1") + (Tags.Contains(2) ? 100 : 0);

    [Action] private void Run(Action body) => body();

    [Action] private Task Parallel(Func<Task> body) => body();

    [Action(Concurrency = Concurrency.Latest)] private Task Latest(Func<Task> body) => body();

    [Action(Concurrency = Concurrency.Queue)] private Task Queue(Func<Task> body) => body();

    [Action(Concurrency = Concurrency.Drop)] private Task Drop(Func<Task> body) => body();
}

/// <summary>One edit, written twice: for the store, and for the plain JSON that models it.</summary>
public sealed record ShopEdit(int Kind, int A, int B)
{
    public const int Kinds = 10;

    public static int TotalOf(JsonNode shop) =>
        shop["items"]!.AsArray().Sum(item => (int)item!["quantity"]!) + ((int?)shop["stock"]!["k1"] ?? 0) + (IndexOfTag(shop, 2) >= 0 ? 100 : 0);

    public void ApplyTo(Shop shop)
    {
        var (items, count) = (shop.Items, shop.Items.Count);
        Action[] edits =
        [
            () => items.Insert(A % (count + 1), new Item { Quantity = B }),
            () => shop.Stock[$"k{A}"] = B,
            () => shop.Stock.Remove($"k{A}"),
            () => _ = shop.Tags.Add(A) || shop.Tags.Remove(A),
            () => items.RemoveAll(item => item.Quantity == B),
            () => items.Reverse(),
            () => shop.Level = A,
            () => items.RemoveAt(A % count),
            () => items[A % count].Quantity = B,
            () => items.Move(A % count, B % count),
        ];
        edits[KindFor(count)]();
    }

    public void ApplyTo(JsonNode shop)
    {
        var (items, tags) = (shop["items"]!.AsArray(), shop["tags"]!.AsArray());
        var count = items.Count;
        Action[] edits =
        [
            () => items.Insert(A % (count + 1), new JsonObject { ["quantity"] = B }),
            () => shop["stock"]![$"k{A}"] = B,
            () => shop["stock"]!.AsObject().Remove($"k{A}"),
            () => (IndexOfTag(shop, A) is >= 0 and var index ? () => tags.RemoveAt(index) : (Action)(() => tags.Add((JsonNode)A)))(),
            () => items.RemoveAll(item => (int)item!["quantity"]! == B),
            () => shop["items"] = new JsonArray([.. items.Reverse().Select(item => item!.DeepClone())]),
            () => (shop["climbed"], shop["level"]) = ((int)shop["climbed"]! + Math.Abs(Math.Min(A, 3) - (int)shop["level"]!), Math.Min(A, 3)),
            () => items.RemoveAt(A % count),
            () => items[A % count]!["quantity"] = B,
            () =>
            {
                var item = items[A % count];
                items.RemoveAt(A % count);
                items.Insert(B % count, item);
            },
        ];
        edits[KindFor(count)]();
    }

    private static int IndexOfTag(JsonNode shop, int tag) => shop["tags"]!.AsArray().Select(item => (int)item!).ToList().IndexOf(tag);

    private int KindFor(int itemCount) => Kind >= 7 && itemCount == 0 ? 0 : Kind;
}
