using System.Collections;
using System.ComponentModel;

namespace StateStore.Tests;

public partial class BindingTests : ScopedTest
{
    private readonly UiThread _ui = new();
    private readonly Sheet _sheet;

    public BindingTests() => _sheet = New<Sheet>().With(10, 20, 30, 40, 50);

    private StoreList<Line> Lines => _sheet.Lines;

    [Fact]
    public void A_row_that_changes_place_is_one_move_and_one_that_keeps_it_is_none()
    {
        using var control = new Control<Line>(_sheet.Sorted);

        Lines[0].Rank = 45;
        Lines[0].Rank = 46;
        Lines[4].Rank = 0;
        Lines.Reverse();

        Assert.Equal(["Move 0 to 3", "Move 4 to 0"], control.Events);
    }

    [Fact]
    public void A_few_changes_of_a_large_list_are_told_one_by_one_and_many_are_a_reset()
    {
        _sheet.With(Enumerable.Range(100, 500));
        using var control = new Control<Line>(_sheet.Sorted);

        Lines.RemoveAll(line => line.Id is 1 or 400);
        Scope.Batch(() => Lines.ToList().ForEach(line => line.Rank = line.Id == 0 ? 2000 : line.Rank + 1));
        _sheet.Limit = 2;

        Assert.Equal(["Remove 400", "Remove 1", "Move 0 to 502", "Reset"], control.Events);
    }

    [Fact]
    public void Events_come_on_the_handlers_context_where_the_view_agrees_with_them()
    {
        var control = Bind(_sheet.Sorted);

        Threads.Elsewhere(() =>
        {
            Lines[0].Rank = 45;
            Lines.RemoveAt(1);
        });
        _ui.Enter(() => Assert.Equal((5, 4), (((IList)_sheet.Sorted).Count, _sheet.Sorted.Count)));
        Assert.Empty(control.Events);
        _ui.Tick();

        Assert.Equal(["Move 0 to 3", "Remove 0"], control.Events);
    }

    [Fact]
    public void A_control_that_copied_the_items_before_another_thread_wrote_starts_again()
    {
        List<string> events = [];
        _ui.Enter(() =>
        {
            Assert.Equal(5, ((IList)_sheet.Sorted).Count);
            Threads.Elsewhere(() => Lines.RemoveAt(0));
            _sheet.Sorted.CollectionChanged += (_, change) => events.Add($"{change.Action}");
        });
        _ui.Tick();

        Assert.Equal(["Reset"], events);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_new_item_is_announced_before_the_property_that_selects_it_and_a_removal_after(bool isFromAnotherThread)
    {
        var control = Bind(_sheet.Sorted);
        _ui.Enter(() => ((INotifyPropertyChanged)_sheet).PropertyChanged += (_, change) => control.Events.AddRange(change.PropertyName == "Selected" ? ["Selected"] : []));
        Action<Action> run = isFromAnotherThread ? Threads.Elsewhere : _ui.Enter;

        run(() => Scope.Batch(() => Lines[0] = _sheet.Selected = new() { Rank = 35 }));
        _ui.Tick();

        Assert.Equal(["Add 3", "Selected", "Remove 0"], control.Events);
    }

    [Fact]
    public void Count_and_the_indexer_are_announced()
    {
        List<string?> names = [];
        ((INotifyPropertyChanged)_sheet.Sorted).PropertyChanged += (_, change) => names.Add(change.PropertyName);

        Lines[0].Rank = 45;
        Assert.Equal(["Item[]"], names);
        Lines.RemoveAt(0);

        Assert.Equal(["Count", "Item[]", "Item[]"], names.Order());
    }

    [Fact]
    public void A_removed_handler_hears_nothing()
    {
        var (gone, kept) = (new Control<Line>(_sheet.Sorted), new Control<Line>(_sheet.Sorted));

        gone.Dispose();
        Lines.RemoveAt(0);

        Assert.Equal((0, 1), (gone.Events.Count, kept.Events.Count));
    }

    [Fact]
    public void A_computed_property_over_a_view_is_announced()
    {
        var model = Scope.Create(() => new Footer(_sheet));
        List<string?> names = [];
        ((INotifyPropertyChanged)model).PropertyChanged += (_, change) => names.Add(change.PropertyName);

        Lines[0].Done = true;

        Assert.Equal([nameof(Footer.DoneCount)], names);
    }

    private Control<T> Bind<T>(StoreView<T> view)
    {
        Control<T>? control = null;
        _ui.Enter(() => control = new(view));
        return control!;
    }

    [Store]
    internal sealed partial class Footer(Sheet sheet)
    {
        public int DoneCount => sheet.Lines.Live().Where(line => line.Done).Sum(line => line.Amount);
    }
}
