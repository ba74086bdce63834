using System.ComponentModel.DataAnnotations;
using StateStore.Forms;

namespace Orders;

public enum OrderStatus
{
    Open,
    Packed,
    Shipped,
}

[Store(Validate = true)]
public sealed partial class Order
{
    public partial int Id { get; init; }

    [Required(ErrorMessage = "Name the customer."), StringLength(40, ErrorMessage = "At most {1} characters.")]
    public partial string Customer { get; set; } = "";

    /// <summary>The customer's own number for the order.</summary>
    public partial string? Reference { get; set; }

    public partial DateOnly Placed { get; init; }

    public partial OrderStatus Status { get; set; }

    [MinLength(1, ErrorMessage = "Add at least one coffee.")]
    public partial StoreList<OrderLine> Lines { get; } = [];

    [Selector]
    private int GetItemCount() => Lines.Sum(line => line.Quantity);

    [Selector]
    private decimal GetTotal() => Lines.Sum(line => line.Quantity * line.UnitPrice);

    [Validates(nameof(Total))]
    private string? HasReferenceIfLarge() => Total > 1000 && string.IsNullOrWhiteSpace(Reference) ? "An order over $1,000 needs a reference." : null;

    [Validates(nameof(Customer), DebounceMs = 300)]
    private async Task<string?> HasCredit(string customer, CancellationToken cancel)
    {
        var accounting = (Accounting)this.GetScope().Services!.GetService(typeof(Accounting))!;
        return await accounting.IsOnHoldAsync(customer, cancel) ? "This customer's credit is on hold." : null;
    }
}

[Store(Validate = true)]
public sealed partial class OrderLine
{
    /// <summary>That of its product, which an order has once.</summary>
    public partial string Id { get; init; } = "";

    public partial string Name { get; init; } = "";

    /// <summary>The price when the order was placed.</summary>
    public partial decimal UnitPrice { get; init; }

    [Range(1, 999, ErrorMessage = "{1} to {2}")]
    public partial int Quantity { get; set; }

    public static OrderLine For(Product product, int quantity) => new() { Id = product.Id, Name = product.Name, UnitPrice = product.Price, Quantity = quantity };
}
