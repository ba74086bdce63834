using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Consumer.Features;

/// <summary>System.Text.Json's own generator has to read get-only state and leave out a secret.</summary>
internal static partial class Serializers
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Serializers), Run);

    private static Task Run()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web) { TypeInfoResolver = OrderJson.Default.WithAddedModifier(StoreJsonModifier.Apply) };
        var type = (JsonTypeInfo<Order>)options.GetTypeInfo(typeof(Order));
        var order = JsonSerializer.Deserialize("""{"pin":"1234","items":["Tea"],"delivery":{"stops":{"Oslo":1}}}""", type)!;
        Console.WriteLine($"{order.Pin} {JsonSerializer.Serialize(order, type)}");
        return Task.CompletedTask;
    }

    [JsonSerializable(typeof(Order))]
    private sealed partial class OrderJson : JsonSerializerContext;

    [Store]
    private sealed partial class Delivery
    {
        public partial StoreDictionary<string, int> Stops { get; } = [];
    }

    [Store]
    private sealed partial class Order
    {
        [Secret, JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)] public partial string? Pin { get; set; }
        public partial StoreList<string> Items { get; } = ["Bag"];
        public partial Delivery Delivery { get; } = new();
    }
}
