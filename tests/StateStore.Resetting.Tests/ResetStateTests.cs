using System.ComponentModel;

namespace StateStore.Tests;

public partial class ResetStateTests : ScopedTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void All_state_is_as_new_after_one_transaction(bool inScope)
    {
        var account = inScope ? New<Account>() : new Account();
        var (id, fresh, calls) = (account.Id, account.ToJson(), 0);
        Use(account);
        using var watch = account.Watch(_ => calls++);

        account.ResetState();

        Assert.NotEqual(id, account.Id);
        Assert.Equal(fresh.Replace($"{id}", $"{account.Id}", StringComparison.Ordinal), account.ToJson());
        Assert.Equal((null, 0, 1, 1), (account.Token, account.Scroll, calls, account.Hooks));
    }

    [Fact]
    public void Get_only_children_stay_the_same_objects_and_their_watchers_hear()
    {
        var account = New<Account>();
        var (tags, limits, seen, counter, pinned) = (account.Tags, account.Limits, account.Seen, account.Counter, account.Pinned);
        Use(account);
        var heard = Record(() => (tags.Count, limits["day"], seen.Count, counter.Count, pinned.Title));
        List<string?> announced = [];
        ((INotifyPropertyChanged)pinned).PropertyChanged += (_, change) => announced.Add(change.PropertyName);

        account.ResetState();

        Assert.Equal([(2, 1, 0, 0, "pinned")], heard);
        Assert.Equal(["Title"], announced);
        Assert.Equal<object>([tags, limits, seen, counter, pinned], [account.Tags, account.Limits, account.Seen, account.Counter, account.Pinned], ReferenceEqualityComparer.Instance);
    }

    [Fact]
    public void A_failure_of_the_surrounding_action_takes_all_of_it_back()
    {
        var account = New<Account>();
        using var history = account.TrackHistory();
        Use(account);
        var (before, heard) = (account.ToJson(), Record(() => account.Name));

        RollBack(account.ResetState);

        Assert.Equal((before, "secret", true), (account.ToJson(), account.Token, history.CanUndo));
        Assert.Empty(heard);
    }

    [Fact]
    public void History_is_cleared_even_if_nothing_differs_and_later_writes_are_a_step()
    {
        var counter = New<Counter>();
        using var history = counter.TrackHistory();
        (counter.Count, counter.Count) = (1, 0);

        counter.ResetState();
        Assert.False(history.CanUndo);
        counter.Actions.Run(() =>
        {
            counter.Count = 7;
            counter.ResetState();
            counter.Count = 2;
        });

        Assert.True(history.Undo());
        Assert.Equal((0, false), (counter.Count, history.CanUndo));
    }

    [Fact]
    public void The_ready_made_stores_go_back_to_their_argument()
    {
        var (value, reducer) = (new StoreValue<string>("first"), new ReducerStore<int, int>(5, (sum, next) => sum + next));
        value.Value = "second";
        reducer.Dispatch(1);

        value.ResetState();
        reducer.ResetState();

        Assert.Equal(("first", 5), (value.Value, reducer.State));
    }

    [Fact]
    public void A_new_row_that_refers_back_to_a_kept_child_gets_that_child()
    {
        var forest = New<Forest>();
        var tree = forest.Tree;
        tree.Leaves.Clear();

        forest.ResetState();

        Assert.Same(tree, forest.Tree);
        Assert.Same(tree, Assert.Single(tree.Leaves).Value);
    }

    [Fact]
    public void A_selector_may_not_reset()
    {
        var counter = New<Counter>();

        var error = Assert.Throws<InvalidOperationException>(() => Scope.Select(() =>
        {
            counter.ResetState();
            return 0;
        }).Value);

        Assert.Contains("all of Counter", error.Message, StringComparison.Ordinal);
    }

    private static void Use(Account account)
    {
        (account.Name, account.Token, account.Scroll, account.Counter.Count, account.Pinned.Title) = ("Ann", "secret", 3, 4, "changed");
        account.Tags.Add("c");
        account.Limits["day"] = 9;
        account.Limits["week"] = 9;
        account.Seen.Add(1);
        account.Rows[0].Done = true;
        account.Draft!.Title = "typed";
    }

    [Store]
    private sealed partial class Account
    {
        public int Hooks;

        public partial Guid Id { get; } = Guid.NewGuid();

        public partial string Name { get; set; } = "guest";

        [Secret] public partial string? Token { get; set; }

        [Transient] public partial int Scroll { get; set; }

        public partial StoreList<string> Tags { get; } = ["a", "b"];

        public partial StoreDictionary<string, int> Limits { get; } = new() { ["day"] = 1 };

        public partial StoreSet<int> Seen { get; } = [];

        public partial StoreList<Row> Rows { get; } = [new() { Title = "first" }];

        public partial Counter Counter { get; } = new();

        public partial Row Pinned { get; } = new() { Title = "pinned" };

        public partial Row? Draft { get; set; } = new();

        partial void OnNameChanged(string value) => Hooks += value.Length > 0 ? 1 : 0;
    }

    [Store]
    private sealed partial class Row
    {
        public partial string Title { get; set; } = "";

        public partial bool Done { get; set; }
    }

    [Store]
    private sealed partial class Forest
    {
        public partial Tree Tree { get; } = new();
    }

    [Store]
    private sealed partial class Tree
    {
        public Tree() => Leaves.Add(new(this));

        public partial StoreList<StoreValue<Tree>> Leaves { get; } = [];
    }
}
