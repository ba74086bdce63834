using System.Collections.Specialized;

namespace StateStore;

/// <summary>A handler of a binding event. Events from other threads are posted to its context, where repeats of one are merged.</summary>
internal sealed class BoundHandler(ScopeMember home, Delegate callback, HandlerContext? context)
{
    public volatile bool IsRemoved;

    private List<(object? Sender, EventArgs Args)>? _posted;

    public Delegate Callback => callback;

    /// <summary>Calls the handler, or posts the call. An exception from it goes to the caller.</summary>
    public void Raise(object? sender, EventArgs args)
    {
        if (context is null || context.IsCurrent)
        {
            Call(sender, args);
        }
        else if (Enqueue(sender, args))
        {
            context.Post(CallPosted);
        }
    }

    // Derived arguments may carry values, so each of those counts.
    private static bool IsRepeat(EventArgs args, EventArgs earlier) =>
        args == earlier
        || (args.GetType() == typeof(PropertyChangedEventArgs) && earlier is PropertyChangedEventArgs { PropertyName: var name } && name == ((PropertyChangedEventArgs)args).PropertyName);

    /// <returns>Whether it is the first event waiting.</returns>
    private bool Enqueue(object? sender, EventArgs args)
    {
        lock (this)
        {
            var isFirst = _posted is null;
            foreach (var earlier in _posted ??= [])
            {
                if (IsRepeat(args, earlier.Args))
                {
                    return false;
                }
            }

            _posted.Add((sender, args));
            return isFirst;
        }
    }

    private void CallPosted()
    {
        List<(object? Sender, EventArgs Args)> posted;
        lock (this)
        {
            (posted, _posted) = (_posted!, null);
        }

        if (posted is [{ Sender: IGeneratedStore store }, _, ..] && SelectionKeeper.IsNeededHere)
        {
            SelectionKeeper.Announce(store, posted.ConvertAll<(StoreMember?, Action)>(next =>
                (store.Shape.FindAnnounced(((PropertyChangedEventArgs)next.Args).PropertyName), () => CallAndReport(next))));
        }
        else
        {
            posted.ForEach(CallAndReport);
        }
    }

    private void CallAndReport((object? Sender, EventArgs Args) posted)
    {
        try
        {
            Call(posted.Sender, posted.Args);
        }
        catch (Exception error)
        {
            home.Scope.Report(error, ThreadState.Current);
        }
    }

    private void Call(object? sender, EventArgs args)
    {
        if (sender is IGeneratedStore store)
        {
            home.Scope.OnAnnouncingProperty(store, ((PropertyChangedEventArgs)args).PropertyName);
        }

        switch (IsRemoved ? null : callback)
        {
            case PropertyChangedEventHandler handler:
                handler(sender, (PropertyChangedEventArgs)args);
                break;
            case NotifyCollectionChangedEventHandler handler:
                handler(sender, (NotifyCollectionChangedEventArgs)args);
                break;
            case EventHandler handler:
                handler(sender, args);
                break;
        }
    }
}
