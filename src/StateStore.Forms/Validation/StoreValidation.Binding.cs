namespace StateStore.Forms;

// The events that XAML binds to. Each handler is called on the thread that it subscribed on.
public sealed partial class StoreValidation : INotifyPropertyChanged
{
    private PropertyForwarder? _forwarder;

    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add
        {
            Forwarder.Add(value, All.HasErrors, nameof(IsValid));
            Forwarder.Add(value, All.IsPending, nameof(IsPending));
            Forwarder.Add(value, All.Known, nameof(Errors));
            Forwarder.Add(value, All.Shown, nameof(ShownErrors));

            // WPF listens for the first name, and Avalonia for the second.
            Forwarder.Add(value, Own.Shown, "Item[]", "Item");
        }

        remove => Forwarder.Remove(value);
    }

    private PropertyForwarder Forwarder => LazyInitializer.EnsureInitialized(ref _forwarder, () => new(this));

    internal void AddErrorsChanged(EventHandler<DataErrorsChangedEventArgs>? handler)
    {
        var told = Now();
        Forwarder.Add(handler, Own.Shown, () =>
        {
            var now = Now();
            var before = Interlocked.Exchange(ref told, now);
            foreach (var property in before.Concat(now).Select(error => error.Property).Distinct())
            {
                if (!MessagesOf(before, property).SequenceEqual(MessagesOf(now, property)))
                {
                    handler!(_store, new(property));
                }
            }
        });

        ValidationError[] Now() => _store.GetScope().Untracked(() => Own.Shown.Value);
    }

    internal void RemoveErrorsChanged(EventHandler<DataErrorsChangedEventArgs>? handler) => Forwarder.Remove(handler);
}
