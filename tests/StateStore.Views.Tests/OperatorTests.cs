using System.Globalization;

namespace StateStore.Tests;

public class OperatorTests : ScopedTest
{
    private readonly Sheet _sheet;

    public OperatorTests() => _sheet = New<Sheet>().With(30, 10, 20, 10, 50);

    private StoreList<Line> Lines => _sheet.Lines;

    [Fact]
    public void A_sum_follows_an_edit_inside_a_row()
    {
        var seen = Record(() => _sheet.Total);

        Lines[2].Amount = 10;
        Lines.RemoveAt(2);

        Assert.Equal([14, 4], seen);
    }

    [Fact]
    public void Ties_stay_in_source_order_in_both_directions()
    {
        var (up, down) = (Lines.Live().OrderBy(line => line.Rank), Lines.Live().OrderByDescending(line => line.Rank));
        Assert.Equal(("1 3 2 0 4", "4 0 2 1 3"), (Ids(up), Ids(down)));

        Lines.Move(3, 0);
        Lines[4].Rank = 10;

        Assert.Equal(("3 1 4 2 0", "0 2 3 1 4"), (Ids(up), Ids(down)));
    }

    [Fact]
    public void Null_keys_sort_first_and_make_a_group()
    {
        Lines[0].Name = Lines[3].Name = "x";

        Assert.Equal("1 2 4 0 3", Ids(Lines.Live().OrderBy(line => line.Name)));
        Assert.Equal("0 3 1 2 4", Ids(Lines.Live().OrderByDescending(line => line.Name)));
        Assert.Equal([("x", "0 3"), (null, "1 2 4")], Lines.Live().GroupBy(line => line.Name).Select(group => (group.Key, Ids(group))));
    }

    [Fact]
    public void A_page_refills_after_a_removal()
    {
        _sheet.First = 1;
        using var page = new Control<Line>(_sheet.Page);

        Lines.RemoveAt(2);

        Assert.Equal("3 0 4", Ids(page.Items));
        Assert.Equal(["Remove 1", "Add 2"], page.Events);
    }

    [Fact]
    public void The_sort_order_can_change_within_one_page()
    {
        var sign = Value(1);
        using var page = new Control<Line>(Lines.Live().OrderBy(line => line.Rank * sign.Value).Take(10));

        sign.Value = -1;

        Assert.Equal("4 0 2 1 3", Ids(page.Items));
        Assert.Equal(3, page.Events.Count);
        Assert.All(page.Events, change => Assert.StartsWith("Move", change));
    }

    [Fact]
    public void Several_keys_can_change_in_one_transaction()
    {
        using var sorted = new Control<Line>(_sheet.Sorted);

        Scope.Batch(() => (Lines[1].Rank, Lines[4].Rank, Lines[2].Rank) = (60, 5, 21));

        Assert.Equal("4 3 2 0 1", Ids(sorted.Items));
        Assert.Equal(2, sorted.Events.Count);
    }

    [Fact]
    public void One_object_that_is_in_the_list_twice_is_two_rows()
    {
        var twice = Lines[0];
        Lines.Add(twice);
        var totals = Record(() => _sheet.Total);
        using var sorted = new Control<Line>(_sheet.Sorted);

        Scope.Batch(() => (twice.Amount, twice.Rank) = (5, 0));
        Assert.Equal("0 0 1 3 2 4", Ids(sorted.Items));
        Lines.Remove(twice);
        twice.Amount = 6;

        Assert.Equal("0 1 3 2 4", Ids(sorted.Items));
        Assert.Equal([14, 9, 10], totals);
    }

    [Fact]
    public void The_results_of_Select_keep_their_identity_while_their_rows_move()
    {
        var models = Lines.Live().OrderBy(line => line.Rank).Select(line => new Model(line));
        var before = models.ToDictionary(model => model.Line);

        Lines[0].Rank = 0;
        Lines.Reverse();
        Assert.All(models, model => Assert.Same(before[model.Line], model));
        Scope.Batch(() =>
        {
            var line = Lines[1];
            Lines.RemoveAt(1);
            Lines.Add(line);
        });

        Assert.Equal("0 1 3 2 4", Ids(models.Select(model => model.Line)));
        Assert.All(models, model => Assert.Same(before[model.Line], model));
    }

    [Fact]
    public void Select_runs_again_for_a_row_when_what_it_read_changes()
    {
        using var names = new Control<string>(Lines.Live().Select(line => $"{line.Rank / 10}"));

        Lines[2].Rank = 21;
        Lines[2].Rank = 70;

        Assert.Equal(["3", "1", "7", "1", "5"], names.Items);
        Assert.Equal(["Replace 2"], names.Events);
    }

    [Fact]
    public void A_group_stays_the_same_object_until_it_is_empty()
    {
        var groups = Lines.Live().GroupBy(line => line.Rank);
        var (thirty, ten) = (groups[0], groups[1]);
        var sizes = Record(() => ten.Count);

        Lines[0].Rank = 10;
        Assert.Same(ten, groups[0]);
        Lines[4].Rank = 30;

        Assert.Equal([3], sizes);
        Assert.Empty(thirty);
        Assert.Equal([10, 20, 30], groups.Select(group => group.Key));
        Assert.Equal("4", Ids(groups[2]));
    }

    [Fact]
    public void A_comparer_may_read_state()
    {
        var sign = Value(1);
        using var sorted = new Control<Line>(Lines.Live().OrderBy(line => line, Comparer<Line>.Create((left, right) => sign.Value * (left.Rank - right.Rank))));

        Lines[4].Rank = 0;
        Assert.Equal("4 1 3 2 0", Ids(sorted.Items));
        sign.Value = -1;

        Assert.Equal("0 2 1 3 4", Ids(sorted.Items));
    }

    [Fact]
    public void Text_keeps_the_order_of_the_culture_that_asked_for_it()
    {
        var words = new StoreList<string>(["z", "a", "o"]);
        var sorted = InCulture("sv-SE", () => words.Live().OrderBy(word => word));
        var expected = InCulture("sv-SE", () => words.Append("ä").Order().ToList());
        Assert.Equal(3, sorted.ToArray().Length);

        words.Add("ä");

        Assert.Equal(expected, InCulture("de-DE", sorted.ToArray));
    }

    [Fact]
    public void Dictionaries_and_sets_raise_events_through_their_views()
    {
        using var entries = new Control<KeyValuePair<int, Line>>(_sheet.ById.Live());
        using var picked = new Control<int>(_sheet.Picked.Live().OrderBy(id => id));

        (_sheet.ById[7], _sheet.ById[2]) = (Lines[0], Lines[1]);
        _sheet.ById[7] = Lines[2];
        _sheet.ById.Remove(2);
        _sheet.Picked.Add(5);
        _sheet.Picked.Add(1);

        Assert.Equal(["Add 0", "Add 1", "Replace 0", "Remove 1"], entries.Events);
        Assert.Equal([new(7, Lines[2])], entries.Items);
        Assert.Equal([1, 5], picked.Items);
    }

    [Fact]
    public void A_view_shows_the_very_item_even_if_it_equals_the_old_one()
    {
        var prices = new StoreList<decimal>([1.0m]);
        var shown = prices.Live().Select(price => price.ToString(CultureInfo.InvariantCulture));
        Assert.Equal(["1.0"], shown);

        prices.Clear();
        prices.Add(1.00m);

        Assert.Equal(["1.00"], shown);
    }

    [Fact]
    public void Query_syntax_gives_a_view()
    {
        StoreView<int> ids = from line in Lines.Live() where line.Rank < 50 orderby line.Rank descending, line.Id descending select line.Id;

        Assert.Equal([0, 2, 3, 1], ids);
    }

    [Fact]
    public void An_enumeration_sees_the_items_as_they_were_when_it_began()
    {
        List<Line> seen = [];
        foreach (var line in _sheet.Sorted)
        {
            Lines.Remove(line);
            seen.Add(line);
        }

        Assert.Equal("1 3 2 0 4", Ids(seen));
        Assert.Empty(_sheet.Sorted);
    }

    [Fact]
    public void Watching_a_view_hears_of_its_rows_and_of_what_is_inside_them()
    {
        var seen = Record(() => _sheet.Page);
        var entries = Record(_sheet.ById.Live);

        Lines[4].Name = "not on the page";
        Assert.Empty(seen);
        Lines[1].Name = "on the page";
        Lines[4].Rank = 0;
        Assert.Equal(2, seen.Count);
        _sheet.ById[1] = Lines[0];
        Lines[0].Name = "in the dictionary";

        Assert.Equal(2, entries.Count);
    }

    [Fact]
    public void A_trace_names_what_the_rows_read()
    {
        using var watch = _sheet.Watch(sheet => sheet.Remaining, _ => { });
        using var trace = Scope.Trace(watch);

        Lines[3].Done = true;

        Assert.Contains("Sheet.Lines[0].Done", trace.Dependencies);
        Assert.Equal("A direct write changed Sheet.Lines[3].Done", trace.LastCause);
    }

    private static string Ids(IEnumerable<Line> lines) => string.Join(' ', lines.Select(line => line.Id));

    private static T InCulture<T>(string name, Func<T> read)
    {
        var outer = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(name);
        try
        {
            return read();
        }
        finally
        {
            CultureInfo.CurrentCulture = outer;
        }
    }

    private sealed class Model(Line line)
    {
        public Line Line => line;
    }
}
