using System.Diagnostics.CodeAnalysis;

namespace StateStore.Tests;

public partial class ConstructedStateTests : ScopedTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_constructors_and_required_and_init_members_set_comes_back(bool inScope)
    {
        var tab = Make(inScope, () => new NamedTab("name", 3) { Owner = "ann", Color = "red" });
        var (key, stamp) = (tab.Key, tab.Stamp);
        (tab.Name, tab.Size, tab.Owner, tab.Zoom, tab.Inner.Value) = ("other", 4, "bob", 9, "typed");
        tab.Lines.Add(1);
        tab.LoadJson("""{"color":"blue","kind":"loaded","note":"loaded"}""");

        tab.ResetState();
        tab.ResetState();

        Assert.Equal(("name", 3, "ann", "red", "name!", null, 2, "name"), (tab.Name, tab.Size, tab.Owner, tab.Color, tab.Kind, tab.Note, tab.Zoom, tab.Inner.Value));
        Assert.Empty(tab.Lines);
        Assert.NotEqual(key, tab.Key);
        Assert.NotEqual(stamp, tab.Stamp);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Initializers_run_again_with_the_primary_constructors_arguments_and_leave_a_shared_store_alone(bool inScope)
    {
        var (shared, next) = (New<Counter>(), 0);
        var cart = Make(inScope, () => new Cart(shared, () => ++next));
        (shared.Count, cart.Current) = (5, null);
        cart.Sources.Clear();

        cart.ResetState();

        Assert.Equal((5, 2), (shared.Count, cart.Number));
        Assert.All([cart.Shared, cart.Current, Assert.Single(cart.Sources)], held => Assert.Same(shared, held));
    }

    [Fact]
    public void A_store_that_the_factory_had_the_scope_create_on_the_way_is_shared()
    {
        var cart = Scope.Create(() => new Cart(New<Counter>(), () => 0));
        cart.Shared.Count = 5;

        cart.ResetState();

        Assert.Equal(5, cart.Shared.Count);
    }

    [Fact]
    public void A_store_from_a_factory_goes_back_to_how_it_left_it_whatever_its_constructor_did()
    {
        var shared = New<Counter>();
        var seeded = Scope.Create(() => new Seeded(shared) { Title = "given" });
        var (rows, id) = (seeded.Rows, seeded.Id);

        for (var round = 0; round < 2; round++)
        {
            (seeded.Title, seeded.Rows[0].Count, shared.Count) = ("changed", 50, 6);
            seeded.Rows.RemoveAt(1);
            seeded.ResetState();

            Assert.Equal([1, 2, 6], rows.Select(row => row.Count));
            Assert.Equal("given", seeded.Title);
        }

        Assert.NotEqual(id, seeded.Id);
    }

    [Fact]
    public void Made_with_new_such_a_store_is_refused_and_loses_nothing()
    {
        var seeded = new Seeded(new()) { Title = "kept" };

        var error = Assert.Throws<InvalidOperationException>(seeded.ResetState);

        Assert.Contains("Seeded can't be reset", error.Message, StringComparison.Ordinal);
        Assert.Contains("scope.Create", error.Message, StringComparison.Ordinal);
        Assert.Equal(("kept", 3), (seeded.Title, seeded.Rows.Count));
    }

    [Fact]
    public void A_refusal_further_in_takes_back_what_was_already_reset()
    {
        var holder = new Holder(new()) { Text = "kept" };

        Assert.Throws<InvalidOperationException>(holder.ResetState);

        Assert.Equal("kept", holder.Text);
    }

    [Fact]
    public void A_subclass_that_is_no_store_and_a_hook_set_off_by_construction_need_a_factory()
    {
        Assert.Throws<InvalidOperationException>(new Preset().ResetState);
        Assert.Throws<InvalidOperationException>(new Hooked { Size = 2 }.ResetState);
        var (preset, hooked) = (New<Preset>(), Scope.Create(() => new Hooked { Size = 2 }));
        (preset.Count, hooked.Size) = (0, 5);

        preset.ResetState();
        hooked.ResetState();

        Assert.Equal((7, 2, 4), (preset.Count, hooked.Size, hooked.Area));
    }

    [Fact]
    public void A_constructor_that_only_subscribes_or_sets_required_members_is_no_obstacle()
    {
        var shared = new Counter();
        var follower = new Follower(shared);
        (shared.Count, follower.Name) = (3, "changed");

        follower.ResetState();

        Assert.Equal((0, "first", false), (follower.Seen, follower.Name, follower.History.CanUndo));
    }

    [Fact]
    public void A_list_that_a_constructor_assigned_and_then_filled_comes_back_full()
    {
        var filled = New<Filled>();
        filled.Items.Clear();
        filled.Items = [9];

        filled.ResetState();

        Assert.Equal([1], filled.Items);
    }

    private T Make<T>(bool inScope, Func<T> factory)
        where T : class, IStore => inScope ? Scope.Create(factory) : factory();

    [Store]
    private partial class Tab
    {
        protected Tab(string name)
        {
            Name = name;
            Kind = name + "!";
            Lines = [];
            Inner = new(name);
            Stamp = Guid.NewGuid();
        }

        public partial string Name { get; set; }

        public partial string Kind { get; }

        public partial StoreList<int> Lines { get; }

        public partial StoreValue<string> Inner { get; }

        public partial Guid Stamp { get; set; }

        public partial int Zoom { get; set; } = 1;

        public required partial string Owner { get; set; }

        public partial string Color { get; init; } = "none";

        public partial string? Note { get; init; }

        public partial Guid Key { get; init; } = Guid.NewGuid();
    }

    [Store]
    private sealed partial class NamedTab : Tab
    {
        public NamedTab(string name, int size)
            : base(name) => (Size, Zoom) = (size, 2);

        public partial int Size { get; set; }
    }

    [Store]
    private sealed partial class Cart(Counter shared, Func<int> nextNumber)
    {
        public partial Counter Shared { get; } = shared;

        public partial Counter? Current { get; set; } = shared;

        public partial StoreList<Counter> Sources { get; } = [shared];

        public partial int Number { get; set; } = nextNumber();
    }

    [Store]
    private sealed partial class Seeded
    {
        public Seeded(Counter shared)
        {
            Actions.Seed();
            Rows.Add(shared);
        }

        public partial Guid Id { get; set; } = Guid.NewGuid();

        public partial string Title { get; set; } = "";

        public partial StoreList<Counter> Rows { get; } = [];

        [Action] private void Seed() => Rows.AddRange([new() { Count = 1 }, new() { Count = 2 }]);
    }

    [Store]
    private sealed partial class Holder
    {
        public Holder(Counter shared) => Inner = new(shared);

        public partial string Text { get; set; } = "";

        public partial Seeded Inner { get; }
    }

    [Store]
    private sealed partial class Filled
    {
        public Filled()
        {
            Items = [];
            Items.Add(1);
        }

        public partial StoreList<int> Items { get; set; }
    }

    private sealed class Preset : Counter
    {
        public Preset() => Count = 7;
    }

    [Store]
    private sealed partial class Hooked
    {
        public required partial int Size { get; set; }

        public partial int Area { get; private set; }

        partial void OnSizeChanged(int value) => Area = value * value;
    }

    [Store]
    private sealed partial class Follower
    {
        [SetsRequiredMembers]
        public Follower(Counter shared)
        {
            Name = "first";
            History = this.TrackHistory();
            Subscription = shared.Watch(counter => counter.Count, count => Seen = count);
        }

        public StoreHistory History { get; }

        public IDisposable Subscription { get; }

        public required partial string Name { get; set; }

        public partial int Seen { get; private set; }
    }
}
