namespace StateStore.Forms;

/// <summary>The <c>PropertyChanged</c> event of an object whose properties are selections. Theirs call a handler where it subscribed, and keep nothing alive.</summary>
internal sealed class PropertyForwarder(object sender)
{
    private readonly List<(Delegate Handler, INotifyPropertyChanged Source, PropertyChangedEventHandler Relay)> _relays = [];

    public void Add(PropertyChangedEventHandler? handler, INotifyPropertyChanged source, params string[] names) =>
        Add(handler, source, () => Array.ForEach(names, name => handler!(sender, new(name))));

    /// <summary>Calls <paramref name="changed"/> at each change of the source, until the handler is removed.</summary>
    public void Add(Delegate? handler, INotifyPropertyChanged source, Action changed)
    {
        if (handler is null)
        {
            return;
        }

        PropertyChangedEventHandler relay = (_, _) => changed();
        source.PropertyChanged += relay;
        lock (_relays)
        {
            _relays.Add((handler, source, relay));
        }
    }

    /// <summary>Takes back one subscription of the handler, if it has any.</summary>
    public void Remove(Delegate? handler)
    {
        List<(Delegate Handler, INotifyPropertyChanged Source, PropertyChangedEventHandler Relay)> ended;
        lock (_relays)
        {
            ended = [.. _relays.FindAll(entry => entry.Handler.Equals(handler)).DistinctBy(entry => entry.Source)];
            ended.ForEach(entry => _relays.Remove(entry));
        }

        ended.ForEach(entry => entry.Source.PropertyChanged -= entry.Relay);
    }
}
