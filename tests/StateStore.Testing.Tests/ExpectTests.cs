using System.Collections.Frozen;

namespace StateStore.Testing.Tests;

public sealed class ExpectTests : ShopTest
{
    [Fact]
    public void The_description_is_undone_and_nobody_hears_of_it()
    {
        List<int> heard = [];
        using var watch = Shop.Watch(shop => shop.Double, heard.Add);

        var result = Test.Expect(Shop.Actions.Increment, () => Test.Set(() => Shop.Count, 1));

        Assert.Equal((1, 1), (result, Shop.Count));
        Assert.Equal([2], heard);
        Assert.Equal("/count: 0 -> 1", Assert.Single(Assert.Single(Test.Changes).Changes).ToString());
        Assert.Equal("Shop/Increment: Completed", Assert.Single(Test.Actions).ToString());
    }

    [Fact]
    public void The_failure_shows_wrong_missing_and_unexpected_changes() => AssertFails(
        """
        The state is not what the test expects:
          Shop.Count
            expected: 5
            actual:   0 (unchanged)
          Shop.Prices["tea"]
            expected: 2.5
            actual:   3
          Shop.Tags["new"]
            expected: nothing
            actual:   "new"
          Shop.Draft
            expected: "" (unchanged)
            actual:   "a\u000Ab"
        Shop/Do: Completed
        Correct the store, or the changes that the test describes.
        """,
        () => Test.Expect(
            () => Shop.Actions.Do(() => (Shop.Prices["tea"], Shop.Draft, _) = (3, "a\nb", Shop.Tags.Add("new"))),
            () =>
            {
                Test.Set(() => Shop.Count, 5);
                Shop.Prices["tea"] = 2.5m;
            }));

    [Fact]
    public void One_extra_row_is_one_difference()
    {
        Test.Ignore(() => new Line().Id);
        Shop.Lines.AddRange(Enumerable.Range(0, 50).Select(number => new Line { Name = $"{number}" }));

        AssertFails(
            """
            The state is not what the test expects:
              Shop.Lines[3]
                expected: nothing
                actual:   Line { Name = "x", Owner = the same object as Shop }
            Correct the store, or the changes that the test describes.
            """,
            () => Test.ExpectNoChange(() => Shop.Lines.Insert(3, new Line { Name = "x", Owner = Shop })));
    }

    [Fact]
    public void A_long_diff_is_cut_short() =>
        Assert.Contains("\n  ... and 80 more\n", Failure(() => Shop.Tags.UnionWith(Enumerable.Range(0, 100).Select(number => $"{number}"))));

    [Fact]
    public void Secrets_are_compared_but_not_shown()
    {
        var message = Failure(() => Shop.Keys["alice"] = "hunter2");

        Assert.Contains("Shop.Keys\n    expected: *** (unchanged)\n    actual:   ***\nCorrect", message);
    }

    [Fact]
    public void Values_need_no_json_context_and_arrays_are_compared_by_their_items()
    {
        Test.Expect(() => (Shop.Home, Shop.Sizes) = (new("Oslo"), [1, 2]), () => (Shop.Home, Shop.Sizes) = (new("Oslo"), [1, 2]));

        Assert.Contains("actual:   Address { City = Rome }", Failure(() => Shop.Home = new("Rome")));
        Assert.Contains("Shop.Sizes[1]\n    expected: 2 (unchanged)\n    actual:   3", Failure(() => Shop.Sizes = [1, 3]));
    }

    [Fact]
    public void Values_that_only_look_alike_are_explained()
    {
        Shop.Parcel = new([1]);

        Assert.Contains("They print alike, but Equals says that they differ.", Failure(() => Shop.Parcel = new([2])));
    }

    [Fact]
    public void A_copy_is_not_the_same_row()
    {
        Shop.Lines.Add(new Line());
        Test.Expect(() => Shop.Selected = Shop.Lines[0], () => Shop.Selected = Shop.Lines[0]);

        Assert.Contains("expected: the same object as Shop.Lines[0] (unchanged)", Failure(() => Shop.Selected = new Line()));
    }

    [Fact]
    public void An_ignored_property_is_left_out_for_every_row()
    {
        Test.Ignore(() => new Line().Id);

        Test.Expect(() => Shop.Lines.Add(new Line { Id = Guid.NewGuid(), Name = "a" }), () => Shop.Lines.Add(new Line { Name = "a" }));

        Assert.Contains("Shop.Lines[0].Name", Failure(() => Shop.Lines[0].Name = "b"));
    }

    [Fact]
    public void Every_store_of_the_test_is_checked_and_so_are_listeners_writes()
    {
        var other = Test.Scope.Create(() => new Shop());
        using var watch = Shop.Watch(shop => shop.Count, _ => other.Draft = "echo");

        var failure = Assert.Throws<StoreTestException>(() => Test.Expect(Shop.Actions.Increment, () => Test.Set(() => Shop.Count, 1)));

        Assert.Contains("  Shop #2.Draft\n", failure.Message);
    }

    [Fact]
    public void An_expected_error_is_returned_and_what_it_leaves_is_checked()
    {
        Assert.Equal("Halfway.", Test.ExpectError<InvalidOperationException>(Shop.Actions.FailHalfway, () => Test.Set(() => Shop.Count, 1)).Message);

        var failure = Assert.Throws<StoreTestException>(() => Test.ExpectError<InvalidOperationException>(Shop.Actions.FailHalfway));
        Assert.Contains("Shop/FailHalfway: Failed with InvalidOperationException: Halfway.", failure.Message);
        Assert.Throws<InvalidOperationException>(() => Test.ExpectError<FormatException>(Shop.Actions.FailHalfway));
        AssertFails(
            "The step was expected to throw FormatException, but it threw nothing. An async action throws when its task is awaited.",
            () => Test.ExpectError<FormatException>(() => { }));
    }

    [Fact]
    public void A_check_that_could_not_fail_is_refused()
    {
        var outsider = new StoreValue<int>(0);
        using var empty = new StoreTest();

        AssertFails("The test has no stores to check. Create them with test.Create(() => new ...).", () => empty.ExpectNoChange(() => outsider.Value++));
        AssertFails(
            "The expected changes change nothing in the test's stores. Write to a store made with test.Create, or use test.ExpectNoChange.",
            () => Test.Expect(() => outsider.Value = 1, () => outsider.Value = 1));
        AssertFails(
            "The expected changes call Shop/Increment, so they would only compare the store with itself. Assign properties instead, with test.Set if the setter is private.",
            () => Test.Expect(Shop.Actions.Increment, () => Shop.Actions.Increment()));
        Assert.Equal(0, Shop.Count);
    }

    [Fact]
    public void Set_refuses_what_is_not_a_state_property()
    {
        Shop.Home = new("Oslo");

        Assert.StartsWith(
            "'() => Shop.Double' must simply read a state property of type Int32, as () => store.Query does.",
            Assert.Throws<ArgumentException>(() => Test.Set(() => Shop.Double, 1)).Message);
        Assert.Throws<ArgumentException>(() => Test.Set(() => Shop.Count + 1, 1));
        Assert.Throws<ArgumentException>(() => Test.Set(() => Shop.Home.City, "Rome"));
        Assert.Throws<ArgumentException>(() => Test.Set(() => 4, 1));
    }

    [Fact]
    public void The_records_can_be_cleared()
    {
        Shop.Actions.Increment();
        Test.ClearRecords();
        Shop.Draft = "ignored by JSON";
        Shop.Tags.Add("a");

        Assert.Empty(Test.Actions);
        Assert.Equal("/tags/0", Assert.Single(Test.Changes).Changes[0].Path);
    }

    [Fact]
    public void Stores_in_a_set_are_compared_by_their_state_in_any_order()
    {
        var lines = Test.Create(() => new StoreValue<StoreSet<Line>>([])).Value;

        Test.Expect(() => Add("a", "b"), () => Add("b", "a"));
        var failure = Assert.Throws<StoreTestException>(() => Test.Expect(() => Add("c", "d"), () => Add("c", "c")));

        Assert.Contains("Name = \"d\"", failure.Message);

        void Add(params string[] names) => lines.UnionWith(names.Select(name => new Line { Name = name }));
    }

    [Fact]
    public void Plain_sets_are_compared_by_their_items_in_any_order()
    {
        var tags = Test.Create(() => new StoreValue<IReadOnlySet<string?>?>(null));

        Test.Expect(() => tags.Value = new HashSet<string?> { "a", "b" }, () => tags.Value = new HashSet<string?> { "b", "a" });
        Test.Expect(() => tags.Value = FrozenSet.Create<string?>("c", "d"), () => tags.Value = FrozenSet.Create<string?>("d", "c"));

        Assert.Contains("Value[\"e\"]\n    expected: nothing", Failure(() => tags.Value = new HashSet<string?> { "c", "d", "e" }));
        Failure(() => tags.Value = new HashSet<string?> { null });
    }

    private string Failure(Action step) => Assert.Throws<StoreTestException>(() => Test.ExpectNoChange(step)).Message;
}
