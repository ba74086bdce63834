using System.Collections;
using System.Collections.Specialized;

namespace StateStore.Tests;

/// <summary>Checks each event of a list against what controls rely on: one thread, one item an event, and a source that always agrees with the events so far.</summary>
public sealed class StrictControl : IDisposable
{
    private readonly IList _source;
    private readonly SynchronizationContext? _context = SynchronizationContext.Current;

    public StrictControl(IList source, Action? betweenReadingAndSubscribing = null)
    {
        _source = source;
        Rows = Read();
        betweenReadingAndSubscribing?.Invoke();
        ((INotifyCollectionChanged)source).CollectionChanged += OnChanged;
    }

    public List<object?> Rows { get; private set; }

    public List<NotifyCollectionChangedAction> Events { get; } = [];

    /// <summary>Reads the source in every way a layout pass might.</summary>
    public void Verify()
    {
        Assert.Equal(Rows.Count, _source.Count);
        Assert.Equal(Rows, Read());
        Assert.Equal(Rows, Enumerable.Range(0, Rows.Count).Select(index => _source[index]));
        Assert.Equal(Rows, new ArrayList(_source).ToArray());
        Assert.All(Rows.TakeLast(3), row => Assert.Equal(Rows.IndexOf(row), _source.IndexOf(row)));
    }

    public void Dispose() => ((INotifyCollectionChanged)_source).CollectionChanged -= OnChanged;

    private List<object?> Read()
    {
        List<object?> rows = [];
        foreach (var row in _source)
        {
            rows.Add(row);
        }

        return rows;
    }

    private void OnChanged(object? sender, NotifyCollectionChangedEventArgs change)
    {
        Assert.Same(_source, sender);
        Assert.Same(_context, SynchronizationContext.Current);
        Events.Add(change.Action);
        if (change.Action == NotifyCollectionChangedAction.Reset)
        {
            Rows = Read();
        }

        if (change.OldItems is { } removed)
        {
            Assert.Equal(Rows[change.OldStartingIndex], Assert.Single(removed));
            Rows.RemoveAt(change.OldStartingIndex);
        }

        if (change.NewItems is { } added)
        {
            Rows.Insert(change.NewStartingIndex, Assert.Single(added));
        }

        Verify();
    }
}
