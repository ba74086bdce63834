using System.ComponentModel;

namespace StateStore.Tests;

/// <summary>Follows one chain in each of the ways an app can, or in none.</summary>
internal sealed class Follower(Chain chain, StoreScope scope)
{
    private readonly Selection<StoreView<Line>> _view = scope.Select(chain.View);
    private IDisposable? _itemsWatch;
    private IDisposable? _summaryWatch;
    private IDisposable? _deepWatch;
    private Control<Line>? _control;
    private StoreView<Line>? _bound;
    private Selection<string>? _announced;
    private Line[] _items = [];
    private string _summary = "";
    private string _deep = "";
    private string _announcedSummary = "";

    public void Toggle(int way)
    {
        switch (way)
        {
            case 0:
                Toggle(ref _itemsWatch, () => scope.Watch(() => _view.Value.ToArray(), items => _items = items, ItemsComparer.Instance, immediately: true));
                break;
            case 1:
                Toggle(ref _summaryWatch, () => scope.Watch(() => Summarize(_view.Value), summary => _summary = summary, immediately: true));
                break;
            case 2:
                Toggle(ref _deepWatch, () => scope.Watch(() => _view.Value, view => _deep = Describe(view), immediately: true));
                break;
            case 3:
                _control?.Dispose();
                _control = _control is null ? new(_bound = _view.Value) : null;
                break;
            case 4 when _announced is null:
                _announced = scope.Select(() => Summarize(_view.Value));
                ((INotifyPropertyChanged)_announced).PropertyChanged += OnAnnounced;
                _announcedSummary = _announced.Value;
                break;
            case 4:
                ((INotifyPropertyChanged)_announced).PropertyChanged -= OnAnnounced;
                _announced = null;
                break;
        }
    }

    public void CheckReads(Random random)
    {
        var (view, expected) = (random.Next(4) == 0 ? chain.View() : _view.Value, chain.Linq().ToArray());
        switch (random.Next(3))
        {
            case 0:
                Same(Ids(expected), Ids(view));
                break;
            case 1:
                Same(Ids(expected), Ids(Enumerable.Range(0, view.Count).Select(index => view[index])));
                break;
            default:
                Same(Summarize(expected), Summarize(view));
                break;
        }
    }

    /// <summary>Checks what the listeners have been told, without reading the view.</summary>
    public void CheckListeners()
    {
        var expected = chain.Linq().ToArray();
        Same(Ids(expected), Ids(_itemsWatch is null ? expected : _items));
        Same(Summarize(expected), _summaryWatch is null ? Summarize(expected) : _summary);
        Same(Summarize(expected), _announced is null ? Summarize(expected) : _announcedSummary);
        Same(Describe(expected), _deepWatch is null ? Describe(expected) : _deep);
        if (_control is not null)
        {
            Same(Ids(_bound == _view.Value ? expected : _bound!), Ids(_control.Items));
        }
    }

    private static void Toggle(ref IDisposable? subscription, Func<IDisposable> start)
    {
        subscription?.Dispose();
        subscription = subscription is null ? start() : null;
    }

    private static string Ids(IEnumerable<Line> lines) => string.Join(' ', lines);

    private static string Describe(IEnumerable<Line> lines) => string.Join(' ', lines.Select(line => $"{line}:{line.Amount}"));

    private static string Summarize(Line[] lines) => string.Join(
        ' ',
        lines.Length,
        lines.Count(line => line.Done),
        lines.Any(line => line.Rank == 2),
        lines.All(line => line.Amount > 0),
        lines.Sum(line => line.Amount),
        lines.Average(line => line.Done ? null : (decimal?)line.Amount),
        lines.Min(line => line.Name),
        lines.Max(line => (int?)line.Rank),
        string.Join(',', lines.GroupBy(line => line.Name, StringComparer.OrdinalIgnoreCase).Select(group => $"{group.Key}={Ids(group)}")));

    private static string Summarize(StoreView<Line> lines) => string.Join(
        ' ',
        lines.Count,
        lines.Count(line => line.Done),
        lines.Any(line => line.Rank == 2),
        lines.All(line => line.Amount > 0),
        lines.Sum(line => line.Amount),
        lines.Average(line => line.Done ? null : (decimal?)line.Amount),
        lines.Min(line => line.Name),
        lines.Max(line => (int?)line.Rank),
        string.Join(',', lines.GroupBy(line => line.Name, StringComparer.OrdinalIgnoreCase).AsEnumerable().Select(group => $"{group.Key}={Ids(group)}")));

    private void OnAnnounced(object? sender, PropertyChangedEventArgs args) => _announcedSummary = _announced!.Value;

    private void Same(string expected, string actual) => Assert.True(expected == actual, $"{chain.Name}\nLINQ: {expected}\nview: {actual}");
}
