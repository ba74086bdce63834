using System.Text;

namespace StateStore.Tests;

public class RollbackTests : ScopedTest
{
    private static readonly Dictionary<string, Action<Sheet>> Writes = new()
    {
        ["key"] = sheet => sheet.Lines[1].Rank = 99,
        ["filter"] = sheet => sheet.Lines[1].Amount = -1,
        ["name"] = sheet => sheet.Lines[1].Name = "new",
        ["add"] = sheet => sheet.Lines.Insert(0, new()),
        ["remove"] = sheet => sheet.Lines.RemoveAt(1),
        ["replace"] = sheet => sheet.Lines[1] = new(),
        ["clear"] = sheet => sheet.Lines.Clear(),
        ["reverse"] = sheet => sheet.Lines.Reverse(),
    };

    private readonly Sheet _sheet;

    public RollbackTests() => _sheet = New<Sheet>().With(30, 10, 20, 10, 50);

    public static TheoryData<string> Kinds => [.. Writes.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_rollback_tells_nobody_and_keeps_each_object_even_if_the_view_was_read(string kind)
    {
        var page = _sheet.Page.Select(line => new StringBuilder(line.Name));
        var groups = _sheet.Sorted.GroupBy(line => line.Id);
        var (before, groupsBefore) = (page.ToArray(), groups.ToArray());
        var (copies, groupCopies, deep, totals) = (Record(page.ToArray), Record(() => groups.ToList().Count), Record(() => page), Record(() => _sheet.Total));
        using var control = new Control<StringBuilder>(page);

        RollBack(() =>
        {
            Writes[kind](_sheet);
            var expected = _sheet.Lines.Where(line => line.Amount >= 0).OrderBy(line => line.Rank).ToList();
            Assert.Equal(expected.Take(3).Select(line => line.Name ?? ""), page.AsEnumerable().Select(name => name.ToString()));
            Assert.Equal(expected.Select(line => line.Id).Distinct(), groups.AsEnumerable().Select(group => group.Key));
            Assert.Equal(_sheet.Lines.Sum(line => line.Amount), _sheet.Total);
        });

        Assert.Equal(before, page, ReferenceEqualityComparer.Instance);
        Assert.True(groupsBefore.SequenceEqual(groups));
        Assert.Equal((0, 0, 0, 0, 0), (copies.Count, groupCopies.Count, deep.Count, totals.Count, control.Events.Count));
    }

    [Fact]
    public void A_row_that_is_taken_out_and_put_back_with_a_read_between_is_one_move()
    {
        using var control = new Control<StringBuilder>(_sheet.Lines.Live().Select(line => new StringBuilder()));

        Scope.Batch(() =>
        {
            var line = _sheet.Lines[0];
            _sheet.Lines.RemoveAt(0);
            Assert.Equal(4, _sheet.Remaining);
            _sheet.Lines.Add(line);
        });

        Assert.Equal(["Move 0 to 4"], control.Events);
    }

    [Fact]
    public void A_control_that_subscribed_inside_a_transaction_hears_of_its_rollback()
    {
        Control<Line>? control = null;

        RollBack(() =>
        {
            _sheet.Lines.RemoveAt(0);
            control = new(_sheet.Sorted);
        });

        Assert.Equal(_sheet.Sorted, control!.Items);
        Assert.Equal(5, control.Items.Count);
    }

    [Fact]
    public void A_transaction_that_is_long_enough_to_be_condensed_is_rolled_back_too()
    {
        var models = _sheet.Sorted.Select(line => new StringBuilder($"{line.Amount}"));
        var (before, totals) = (models.ToArray(), Record(() => _sheet.Total));

        RollBack(() =>
        {
            for (var i = 0; i < 3000; i++)
            {
                _sheet.Lines[i % 5].Amount++;
                _sheet.Lines.Move(0, 4);
                Assert.Equal(6 + i, models.ToArray().Sum(model => int.Parse($"{model}", null)));
            }
        });

        Assert.Equal(before, models, ReferenceEqualityComparer.Instance);
        Assert.Empty(totals);
    }

    [Fact]
    public void Undo_brings_a_row_back_to_its_place()
    {
        using var history = _sheet.TrackHistory();
        using var control = new Control<Line>(_sheet.Sorted);

        _sheet.Lines[1].Rank = 40;
        history.Undo();

        Assert.Equal(["Move 0 to 3", "Move 3 to 0"], control.Events);
    }
}
