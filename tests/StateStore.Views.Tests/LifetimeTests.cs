using System.ComponentModel;

namespace StateStore.Tests;

/// <summary>When a view is kept, built again and collected.</summary>
public partial class LifetimeTests : ScopedTest
{
    private readonly Sheet _sheet;
    private int _least;

    public LifetimeTests() => _sheet = New<Sheet>().With(30, 10, 20);

    [Fact]
    public void The_same_calls_give_the_same_view()
    {
        Assert.Same(Build(), Build());
        Assert.Same(Generic<string>(), Generic<string>());

        StoreView<int> Build() => _sheet.Lines.Live().Where(_sheet.ReachesLimit).OrderBy(line => line.Name).ThenBy(line => line.Id).Skip(1).Take(5).Select(line => line.Id);

        StoreView<T?> Generic<T>() => _sheet.Lines.Live().Select(_ => default(T));
    }

    [Fact]
    public void A_lambda_that_captures_a_local_sees_its_present_value()
    {
        List<StoreView<Line>> kept = [];
        List<int> counts = [];
        for (var least = 0; least < 40; least += 10)
        {
            kept.Add(_sheet.Lines.Live().Where(line => line.Rank > least));
            counts.Add(kept[^1].Count);
        }

        Assert.Equal([3, 2, 1, 0], counts);
    }

    [Fact]
    public void A_lambda_that_reads_a_field_of_a_plain_object_sees_its_present_value()
    {
        var first = AboveLeast();
        Assert.Equal(3, first.Count);

        _least = 15;

        Assert.Equal(2, AboveLeast().Count);
        GC.KeepAlive(first);
    }

    [Fact]
    public void An_unobserved_view_can_be_collected() => Assert.True(Garbage.IsCollected(() =>
    {
        var view = _sheet.Lines.Live().Where(_sheet.ReachesLimit).OrderBy(line => line.Rank);
        Scope.Watch(() => view[0], _ => { }).Dispose();
        return view;
    }));

    [Fact]
    public void A_watched_view_lives_as_long_as_its_collection()
    {
        List<int> seen = [];
        Assert.False(Garbage.IsCollected(() => _sheet.Watch(sheet => sheet.Lines.Live().Count(line => line.Done), seen.Add)));

        _sheet.Lines[0].Done = true;

        Assert.Equal([1], seen);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void A_bound_view_model_is_not_kept_alive_by_the_shared_list_it_views(bool bindsProperties, bool bindsItems)
    {
        var seen = Record(() => _sheet.Remaining);

        Assert.True(Garbage.IsCollected(() =>
        {
            var model = Scope.Batch(() => new Summary(_sheet));
            ((INotifyPropertyChanged)model).PropertyChanged += bindsProperties ? (_, _) => { } : null;
            model.Large.CollectionChanged += bindsItems ? (_, _) => { } : null;
            Assert.Equal(3, model.LargeCount);
            return model;
        }));
        _sheet.Lines[0].Rank++;
        _sheet.Lines.Add(new());

        Assert.Equal([4], seen);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_removed_row_can_be_collected(bool isReadInTransaction)
    {
        var groups = _sheet.Page.GroupBy(line => line.Rank).Select(group => group[0]);
        var seen = Record(() => groups.ToArray().Length + _sheet.Total);

        Assert.True(Garbage.IsCollected(() => Scope.Batch(() =>
        {
            var line = _sheet.Lines[0];
            _sheet.Lines.RemoveAt(0);
            Assert.True(!isReadInTransaction || groups.ToArray().Length == 2);
            return line;
        })));
        Assert.Equal([4], seen);
    }

    [Fact]
    public void A_view_follows_its_collection_into_a_scope()
    {
        var (sheet, holder, limit) = (new Sheet().With(1, 2), Value<Sheet?>(null), new StoreValue<int>(0));
        var view = sheet.Lines.Live().Where(line => line.Rank > limit.Value);
        var seen = Record(() => view.Count);

        holder.Value = sheet;
        sheet.With(3);
        Scope.Batch(() =>
        {
            limit.Value = 2;
            Assert.Single(view);
        });

        Assert.Equal([3, 1], seen);
    }

    private StoreView<Line> AboveLeast() => _sheet.Lines.Live().Where(line => line.Rank > _least);

    [Store]
    internal sealed partial class Summary(Sheet sheet)
    {
        public partial int Least { get; set; }

        [Selector] private StoreView<Line> GetLarge() => sheet.Lines.Live().Where(line => line.Rank > Least);

        [Selector] private int GetLargeCount() => Large.Count;
    }
}
