using CommunityToolkit.Mvvm.ComponentModel;

namespace StateStore.Wpf.Tests;

public partial class PropertyTests : WpfTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public Task State_selectors_and_computed_properties_update_their_bindings(bool inBackground) => Run(async () =>
    {
        var sums = New<Sums>();
        var window = await Show(sums, """<TextBlock Text="{Binding A}" /><TextBlock Text="{Binding Product}" /><TextBlock Text="{Binding Total}" />""");

        await Write(inBackground, () => (sums.A, sums.B) = (2, 5));

        Assert.Equal(["2", "10", "7"], window.Texts());
    });

    [Fact]
    public Task A_text_box_writes_and_shows_what_the_store_made_of_it() => Run(async () =>
    {
        var window = await Show(New<Sums>(), """<TextBox Text="{Binding A, UpdateSourceTrigger=PropertyChanged}" /><TextBlock Text="{Binding Total}" />""");
        var (box, total) = (window.The<TextBox>(), window.The<TextBlock>());

        box.Text = "11";
        Assert.Equal("11", total.Text);

        box.Text = "99";
        await Settle();
        Assert.Equal(("11", "11"), (box.Text, total.Text));
    });

    [Fact]
    public Task A_path_follows_each_object_on_its_way() => Run(async () =>
    {
        var store = New<Playlist>();
        var window = await Show(store, """<TextBlock Text="{Binding Current.Title}" /><TextBlock Text="{Binding Songs[0].Title}" /><TextBlock Text="{Binding Songs.Count}" />""");

        await Write(inBackground: true, () => store.Current = store.Songs[2]);
        await Write(inBackground: true, () =>
        {
            store.Current!.Title = "C";
            store.Songs.RemoveAt(0);
        });

        Assert.Equal(["C", "b", "2"], window.Texts());
    });

    [Fact]
    public Task A_path_follows_a_dictionarys_key() => Run(async () =>
    {
        var sums = New<Sums>();
        var window = await Show(sums, """<TextBlock Text="{Binding ByName[one]}" /><TextBlock Text="{Binding ByName.Count}" />""");

        await Write(inBackground: true, () => sums.ByName["one"] = 100);

        Assert.Equal(["100", "1"], window.Texts());
    });

    [Fact]
    public Task A_store_on_an_observable_object_announces_both_kinds_of_property() => Run(async () =>
    {
        var model = New<ToolkitModel>();
        var window = await Show(model, """<TextBlock Text="{Binding Name}" /><TextBlock Text="{Binding Loud}" /><TextBlock Text="{Binding Plain}" />""");

        InBackground(() => (model.Name, model.Plain) = ("new", "too"));
        await Settle();

        Assert.Equal(["new", "NEW", "too"], window.Texts());
    });

    [Store]
    public sealed partial class Sums
    {
        public partial int A { get; set; }
        public partial int B { get; set; }
        public partial StoreDictionary<string, int> ByName { get; } = new() { ["one"] = 1 };

        public int Total => A + B;

        [Selector] private int GetProduct() => A * B;

        private partial int CoerceA(int value) => Math.Min(value, 11 + B);
    }

    public partial class ToolkitBase : ObservableObject
    {
        [ObservableProperty] public partial string? Plain { get; set; }
    }

    [Store]
    public sealed partial class ToolkitModel : ToolkitBase
    {
        public partial string Name { get; set; } = "old";

        public string Loud => Name.ToUpperInvariant();
    }
}
