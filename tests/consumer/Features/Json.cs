using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace Consumer.Features;

/// <summary>JSON has to work with every codec that generated code and the runtime put together.</summary>
internal static partial class Json
{
    private enum Size { Small, Large }

    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Json), Run);

    private static Task Run()
    {
        using var scope = new StoreScope { JsonContext = ShopJson.Default };
        var shop = scope.Create(() => new Shop());
        shop.LoadJson("""{"rows":[{"value":{"id":7,"size":1}}],"prices":{"Small":"1.50"},"days":["2030-01-02",null],"home":{"City":"Oslo"}}""");
        shop.ApplyPatch("""[{"op":"copy","from":"/rows/0","path":"/rows/-"},{"op":"replace","path":"/home/city","value":"Rome"}]""");
        Console.WriteLine(shop.ToJson());
        return Task.CompletedTask;
    }

    private sealed record Address(string City)
    {
        public int Floor { get; init; } = 1;
    }

    [JsonSerializable(typeof(Address))]
    private sealed partial class ShopJson : JsonSerializerContext;

    [Store]
    private sealed partial class Row(int id)
    {
        public partial int Id { get; } = id;
        public partial Size? Size { get; set; }
        [Secret] public partial string? Pin { get; set; } = "1234";
    }

    [Store]
    private sealed partial class Shop
    {
        public partial StoreList<StoreValue<Row>> Rows { get; } = [];
        public partial StoreDictionary<Size, decimal> Prices { get; } = [];
        public partial ImmutableArray<DateOnly?> Days { get; set; }
        public partial Address? Home { get; set; }
    }
}
