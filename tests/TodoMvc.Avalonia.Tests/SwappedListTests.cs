using Avalonia.Controls;
using Avalonia.Controls.Primitives;
using Avalonia.Data;
using static TodoMvc.Desktop.Tests.Headless;

namespace TodoMvc.Desktop.Tests;

/// <summary>A control gets another <c>ItemsSource</c> and a selection in it at once, as the second of two cascading boxes does.</summary>
public partial class SwappedListTests
{
    public static MatrixTheoryData<string, string, string, bool> Cases => new(["ComboBox", "ListBox"], ["Item", "Value", "Index"], ["Loaded", "Selected"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public Task The_new_selection_stands(string control, string selection, string list, bool inBackground) => Run(scope =>
    {
        var address = scope.Create(() => new Address());
        var box = Show(control == "ListBox" ? new ListBox() : new ComboBox(), address, selection, list);

        Action move = () => address.Actions.MoveTo("France");
        (inBackground ? () => InBackground(move) : move)();
        Settle();

        Assert.Equal(("France 2", 1), ((box.SelectedItem as City)?.Name, box.SelectedIndex));
        Assert.Equal(("France 2", "France 2", 1), (address.Item?.Name, address.Value, address.Index));
    });

    [Fact]
    public Task A_selection_that_was_not_set_anew_is_cleared() => Run(scope =>
    {
        var address = scope.Create(() => new Address());
        Show(new ComboBox(), address, "Item", "Selected");

        address.Country = "France";
        Settle();

        Assert.Null(address.Item);
    });

    private static SelectingItemsControl Show(SelectingItemsControl box, Address address, string selection, string list)
    {
        box.DataContext = address;
        box.SelectedValueBinding = new Binding(nameof(City.Name));
        box.Bind(ItemsControl.ItemsSourceProperty, new Binding(list));
        box.Bind(
            selection switch { "Item" => SelectingItemsControl.SelectedItemProperty, "Value" => SelectingItemsControl.SelectedValueProperty, _ => SelectingItemsControl.SelectedIndexProperty },
            new Binding(selection) { Mode = BindingMode.TwoWay });
        Open(new Window { Content = box });
        box.SelectedIndex = 0;
        return box;
    }

    public sealed record City(string Name)
    {
        public static IReadOnlyList<City> In(string country) => [new($"{country} 1"), new($"{country} 2")];
    }

    [Store]
    public sealed partial class Address
    {
        public partial string Country { get; set; } = "Italy";
        public partial IReadOnlyList<City> Loaded { get; set; } = City.In("Italy");
        public partial City? Item { get; set; }
        public partial string? Value { get; set; }
        public partial int Index { get; set; } = -1;

        [Selector] private IReadOnlyList<City> GetSelected() => City.In(Country);

        [Action] private void MoveTo(string country) => (Country, Loaded, Item, Value, Index) = (country, City.In(country), City.In(country)[1], $"{country} 2", 1);
    }
}
