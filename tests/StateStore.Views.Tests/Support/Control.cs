using System.Collections;
using System.Collections.Specialized;
using static System.Collections.Specialized.NotifyCollectionChangedAction;

namespace StateStore.Tests;

/// <summary>Replays a view's events on a plain list, and checks after each that the view agrees, as WPF does.</summary>
public sealed class Control<T> : IDisposable
{
    private readonly StoreView<T> _view;

    public Control(StoreView<T> view)
    {
        _view = view;
        Items.AddRange(Shown);
        view.CollectionChanged += Replay;
    }

    public List<T> Items { get; } = [];

    public List<string> Events { get; } = [];

    private List<T> Shown => [.. Enumerable.Range(0, ((IList)_view).Count).Select(index => (T)((IList)_view)[index]!)];

    public void Dispose() => _view.CollectionChanged -= Replay;

    private void Replay(object? sender, NotifyCollectionChangedEventArgs change)
    {
        Assert.Same(_view, sender);
        if (change.Action is Remove or Replace or Move)
        {
            Assert.Equal(Items[change.OldStartingIndex], (T)Assert.Single(change.OldItems!)!);
            Items.RemoveAt(change.OldStartingIndex);
        }

        if (change.Action is Add or Replace or Move)
        {
            Items.Insert(change.NewStartingIndex, (T)Assert.Single(change.NewItems!)!);
        }

        if (change.Action == Reset)
        {
            Items.Clear();
            Items.AddRange(Shown);
        }

        Events.Add(change.Action switch
        {
            Move => $"Move {change.OldStartingIndex} to {change.NewStartingIndex}",
            Reset => "Reset",
            _ => $"{change.Action} {Math.Max(change.OldStartingIndex, change.NewStartingIndex)}",
        });
        Assert.True(Items.SequenceEqual(Shown), $"The view disagrees with {Events[^1]}.");
    }
}
