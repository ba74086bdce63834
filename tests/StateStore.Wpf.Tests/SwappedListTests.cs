using CommunityToolkit.Mvvm.ComponentModel;

namespace StateStore.Wpf.Tests;

/// <summary>A control gets another <c>ItemsSource</c> and a selection in it at once, as the second of two cascading boxes does.</summary>
public partial class SwappedListTests : WpfTest
{
    public static MatrixTheoryData<string, string, bool> Cases => new(["Item", "Value", "Index"], ["Loaded", "Selected", "Computed"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public Task The_new_selection_stands(string selection, string list, bool inBackground) => Run(async () =>
    {
        var address = New<Address>();
        var box = await Open(address, selection, list);

        await Write(inBackground, () => address.Actions.MoveTo("France"));

        Assert.Equal(("France 2", 1), ((box.SelectedItem as City)?.Name, box.SelectedIndex));
        Assert.Equal(("France 2", "France 2", 1, "in France 2"), (address.Item?.Name, address.Value, address.Index, address.Label));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task It_does_on_an_observable_object_too(bool inBackground) => Run(async () =>
    {
        var model = New<ToolkitAddress>();
        var box = await Open(model, "Value", "Loaded");

        await Write(inBackground, () => (model.Loaded, model.Value) = (City.In("France"), "France 2"));

        Assert.Equal(("France 2", 1), (model.Value, box.SelectedIndex));
    });

    [Fact]
    public Task It_does_when_the_two_are_separate_writes_that_arrive_together() => Run(async () =>
    {
        var address = New<Address>();
        var box = await Open(address, "Value", "Selected");

        InBackground(() => (address.Country, address.Value) = ("France", "France 2"));
        await Settle();

        Assert.Equal(("France 2", 1), (address.Value, box.SelectedIndex));
    });

    [Fact]
    public Task A_selection_that_was_not_set_anew_is_cleared() => Run(async () =>
    {
        var address = New<Address>();
        await Open(address, "Value", "Selected");

        await Write(inBackground: false, () => address.Country = "France");

        Assert.Null(address.Value);
    });

    [Fact]
    public Task A_new_item_adds_no_step_to_the_history() => Run(async () =>
    {
        var address = New<Address>();
        var box = await Open(address, "Item", "Loaded");
        using var history = address.TrackHistory();

        address.Actions.MoveTo("France");
        history.Undo();
        await Settle();

        Assert.Equal(("Italy 1", false, true), (((City)box.SelectedItem).Name, history.CanUndo, history.CanRedo));
    });

    private static async Task<ComboBox> Open(IStore store, string selection, string list)
    {
        var box = (await Show(store, $$"""<ComboBox ItemsSource="{Binding {{list}}}" SelectedValuePath="Name" Selected{{selection}}="{Binding {{selection}}}" />""")).The<ComboBox>();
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
        public partial string Label { get; set; } = "";

        public IReadOnlyList<City> Computed => Selected;

        [Selector] private IReadOnlyList<City> GetSelected() => City.In(Country);

        [Action] private void MoveTo(string country) => (Country, Loaded, Item, Value, Index) = (country, City.In(country), City.In(country)[1], $"{country} 2", 1);

        partial void OnValueChanged(string? value) => Label = $"in {value}";
    }

    [Store]
    public sealed partial class ToolkitAddress : ObservableObject
    {
        public partial IReadOnlyList<City> Loaded { get; set; } = City.In("Italy");
        public partial string? Value { get; set; }
    }
}
