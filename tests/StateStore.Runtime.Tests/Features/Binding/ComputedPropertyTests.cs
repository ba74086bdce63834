using System.ComponentModel;

namespace StateStore.Tests;

public partial class ComputedPropertyTests : ScopedTest
{
    [Fact]
    public void It_is_announced_once_after_the_commit_and_only_if_its_value_changed()
    {
        var bill = New<Bill>();
        var heard = Listen(bill);

        Scope.Batch(() => (bill.A, bill.B) = (1, 2));
        Scope.Batch(() => (bill.A, bill.B) = (2, 1));
        RollBack(() => bill.A = 50);
        bill.Extras.Add(10);

        Assert.Equal(["A", "B", "Total", "A", "B", "Total", "IsLarge"], heard);
    }

    [Fact]
    public void A_getter_with_a_side_effect_is_never_run()
    {
        var bill = New<Bill>();
        var heard = Listen(bill);

        bill.A = 1;

        Assert.Equal(["A", "Total"], heard);
        Assert.Equal(0, bill.Reads);
    }

    [Fact]
    public void A_query_or_iterator_is_announced_when_its_items_change()
    {
        var board = New<Board>();
        board.Rows.Add(New<Todo>());
        var heard = Listen(board);

        board.Rows[0].Done = true;
        Assert.Equal(["Done", "Titles"], heard.Order());
        heard.Clear();
        board.Rows[0].Title = "other";
        board.Rows.Add(New<Todo>());
        Assert.Equal(["Titles"], heard);
    }

    [Fact]
    public void A_direct_read_is_not_cached()
    {
        var bill = New<Bill>();
        Listen(bill);

        bill.Tip = 3;

        Assert.Equal(3, bill.Total);
    }

    [Fact]
    public void A_derived_store_announces_its_own_and_the_inherited_ones_that_are_still_safe()
    {
        var bill = New<CountingBill>();
        var heard = Listen(bill);

        bill.A = 20;

        Assert.Equal(["A", "Total", "Half"], heard);
        Assert.Equal(0, bill.Reads);
    }

    [Fact]
    public void A_getter_that_throws_disturbs_no_write_and_is_announced_when_it_recovers()
    {
        var share = New<Share>();
        var heard = Listen(share);

        share.People = 2;
        share.People = 0;

        Assert.Equal(["People", "Each", "People", "Each"], heard);
    }

    [Fact]
    public void It_follows_another_store_also_after_its_own_has_joined_a_scope()
    {
        var shared = new StoreValue<int>(1);
        var share = new Share { People = 1, Pot = shared };
        var heard = Listen(share);

        Value<Share?>(null).Value = share;
        shared.Value = 2;

        Assert.Equal(["Each"], heard);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_class_with_its_own_event_announces_it_from_the_very_first_write(bool isListFirst)
    {
        var model = new Model();
        List<string?> heard = [];
        model.PropertyChanged += (_, change) => heard.Add(change.PropertyName);

        Action[] writes = [() => model.Items.Add(1), () => model.Name = "a"];
        writes[isListFirst ? 0 : 1]();
        writes[isListFirst ? 1 : 0]();

        Assert.Equal(isListFirst ? ["Count", "Name", "Greeting"] : ["Name", "Greeting", "Count"], heard);
    }

    [Fact]
    public void A_binding_to_a_class_with_its_own_event_hears_of_a_shared_store()
    {
        var shared = Value(0);
        var model = new Model { Shared = shared };
        var heard = Listen(model);

        shared.Value++;

        Assert.Equal(["Level"], heard);
    }

    private static List<string?> Listen(INotifyPropertyChanged store)
    {
        List<string?> heard = [];
        store.PropertyChanged += (_, change) => heard.Add(change.PropertyName);
        return heard;
    }

    [Store]
    private partial class Bill
    {
        public int Reads;
        public int Tip;

        public partial int A { get; set; }

        public partial int B { get; set; }

        public partial StoreList<int> Extras { get; } = [];

        public int Total => A + B + SumOfExtras() + Tip;

        public bool IsLarge => Total > Limit();

        public int Counted => A + Reads++;

        protected virtual int Limit() => 10;

        private int SumOfExtras() => Extras.Sum();
    }

    [Store]
    private sealed partial class CountingBill : Bill
    {
        public int Half => Total / 2;

        protected override int Limit() => ++Reads;
    }

    [Store]
    private sealed partial class Board
    {
        public partial StoreList<Todo> Rows { get; } = [];

        public IEnumerable<Todo> Done => Rows.Where(row => row.Done).OrderBy(row => row.Title.Length);

        public IEnumerable<string> Titles
        {
            get
            {
                foreach (var row in Done)
                {
                    yield return row.Title;
                }
            }
        }
    }

    [Store]
    private sealed partial class Share
    {
        public StoreValue<int>? Pot { get; init; }

        public partial int People { get; set; }

        public int Each => (Pot?.Value ?? 10) / People;
    }

    [Store]
    private sealed partial class Model : INotifyPropertyChanged
    {
        public event PropertyChangedEventHandler? PropertyChanged;

        public StoreValue<int>? Shared { get; init; }

        public partial string Name { get; set; } = "";

        public partial StoreList<int> Items { get; } = [];

        public int Count => Items.Count;

        public string Greeting => $"Hello {Name}";

        public int Level => Shared?.Value ?? 0;
    }
}
