using CsCheck;

namespace StateStore.Tests;

public partial class StatePartsTests : ScopedTest
{
    [Fact]
    public void It_reads_all_state_with_what_the_declarations_say()
    {
        var parts = StateParts.Read(New<Sample>());

        Assert.Equal(["Token secret", "IsOpen transient", "Rows get-only", "Place "], parts.Select(part =>
            $"{part.PropertyName} {(part.IsSecret ? "secret" : part.IsTransient ? "transient" : part.IsGetOnly ? "get-only" : "")}"));
        Assert.Equal([StateKind.Value, StateKind.Value, StateKind.List, StateKind.Value], parts.Select(part => StateParts.KindOf(part.Value)));
    }

    [Fact]
    public void Reading_the_nested_parts_depends_on_no_plain_value()
    {
        var (sample, runs) = (New<Sample>(), 0);
        using var effect = Scope.Effect(() => runs += StateParts.ReadNested(StateParts.ReadNested(sample)[0].Value!).Length + 1);

        (sample.Token, sample.Place) = ("b", new(2));
        Assert.Equal(1, runs);
        sample.Rows.Add(new());

        Assert.Equal(3, runs);
    }

    [Fact]
    public void Bad_parts_change_nothing()
    {
        var (sample, numbers) = (New<Sample>(), new StoreDictionary<string, int> { ["a"] = 1 });
        var token = StateParts.Read(sample)[0].Key;

        Assert.Throws<ArgumentException>(() => StateParts.Write(sample, [new(token, "b"), new("Token", "c")]));
        Assert.Throws<InvalidCastException>(() => StateParts.Write(numbers, [new("a", 2), new("b", "two")]));
        Assert.Contains("is no store or tracked collection", Assert.Throws<ArgumentException>(() => StateParts.Read("text")).Message);

        Assert.Equal(("a", 1), (sample.Token, Assert.Single(numbers).Value));
    }

    [Fact]
    public void A_written_list_has_those_items_and_undo_brings_the_old_ones_back() => Seeded.ForAll(Gen.Select(Gen.Int[0, 6].Array[0, 9], Gen.Int[0, 6].Array[0, 9]), lists =>
    {
        var holder = Scope.Create(() => new StoreValue<StoreList<int>>([.. lists.Item1]));
        using var history = holder.TrackHistory();

        StateParts.Write(holder.Value, lists.Item2.Select((item, index) => new StatePart(index, item)));

        Assert.Equal(lists.Item2, holder.Value);
        Assert.Equal(!lists.Item1.SequenceEqual(lists.Item2), history.Undo());
        Assert.Equal(lists.Item1, holder.Value);
    });

    [Fact]
    public void A_tracked_value_is_rolled_back_with_its_store_but_is_no_part_of_its_state()
    {
        var (sample, changes) = (New<Sample>(), 0);
        var note = new TrackedValue<int>(sample, 1);
        var twice = new Selection<int>(sample, () => 2 * note.Value);
        var seen = Record(() => twice.Value);
        _ = sample.Watch(_ => changes++);

        note.Value = 2;
        RollBack(() => note.Value = 3);

        Assert.Equal([4], seen);
        Assert.Equal((2, 0), (note.Value, changes));
        Assert.Throws<InvalidOperationException>(() => Scope.Select(() => note.Value = 5).Value);
    }

    private sealed record Point(int X);

    [Store]
    private sealed partial class Sample
    {
        [Secret]
        public partial string Token { get; set; } = "a";

        [Transient]
        public partial bool IsOpen { get; set; }

        public partial StoreList<Todo> Rows { get; } = [];

        public partial Point Place { get; set; } = new(1);
    }
}
