using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

namespace StateStore.Interop.Tests;

// <snippet order>
[Store]
public partial class Order
{
    [Required] public partial string Customer { get; set; } = "";
    [Secret] public partial string? CardNumber { get; set; }
    public partial StoreList<string> Items { get; } = [];

    [Selector] private char GetInitial() => Customer[0];
}
// </snippet>

[Store]
public partial class Account
{
    public partial string Name { get; set; } = "";
    [Secret] public virtual partial string? Token { get; set; }
    [Secret, JsonInclude] public partial string? Hint { get; set; }
}

[Store]
public partial class Admin : Account
{
    public override partial string? Token { get; set; }
}

[Store]
public partial class Line
{
    public partial string Product { get; set; } = "";
}

[Store]
public partial class Delivery
{
    public partial string City { get; set; } = "";
    public partial StoreList<Line> Parcels { get; } = [];
    public partial Line? Gift { get; set; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)] public Line FirstParcel => Parcels[0];
}

[Store]
public partial class Basket
{
    public partial StoreList<Line> Lines { get; } = [new() { Product = "Bag" }];
    public partial StoreDictionary<string, int> StockLevels { get; } = new(StringComparer.OrdinalIgnoreCase);
    [JsonPropertyName("labels")] public partial StoreSet<string> Tags { get; } = [];
    public partial Delivery Delivery { get; } = new();
}
