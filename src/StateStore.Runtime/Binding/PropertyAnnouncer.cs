using System.ComponentModel;

namespace StateStore;

/// <summary>Raises <see cref="INotifyPropertyChanged.PropertyChanged"/> for the state and selectors of one store, once per transaction each.</summary>
internal sealed class PropertyAnnouncer(StoreNode node) : Reaction(node)
{
    private readonly List<(StoreMember Member, long? SeenVersion)> _watched = [];
    private readonly List<StoreMember> _changed = [];
    private Handler[] _handlers = [];
    private Handler[] _dueHandlers = [];

    public override string Description => $"PropertyChanged of {node.Shape.Name}";

    public static void Add(StoreNode node, PropertyChangedEventHandler handler)
    {
        var added = new Handler(handler, Attempt.Unwrap(SynchronizationContext.Current));
        Operation.Read(node, (node, added), static (add, thread) =>
        {
            var announcer = add.node.Extras.Announcer ??= new PropertyAnnouncer(add.node);
            if (announcer._handlers.Length == 0)
            {
                announcer._watched.Clear();
                Array.ForEach(add.node.Shape.Members, member => announcer._watched.Add((member, null)));
                announcer.Look(thread);
                announcer.ListIfReadingOtherScopes();
            }

            return announcer._handlers = [.. announcer._handlers, add.added];
        });
    }

    public static void Remove(StoreNode node, PropertyChangedEventHandler handler)
    {
        using var operation = Operation.Enter(node);
        if (node.Extras.Announcer is not { } announcer)
        {
            return;
        }

        var index = Array.FindLastIndex(announcer._handlers, known => known.Callback == handler);
        if (index >= 0)
        {
            announcer._handlers[index].IsRemoved = true;
            announcer._handlers = Array.FindAll(announcer._handlers, known => !known.IsRemoved);
        }

        if (announcer._handlers.Length == 0 && node.Shape.Raise is null)
        {
            node.Extras.Announcer = null;
            announcer.Dispose();
        }
    }

    /// <summary>
    /// When the class has an event of its own there is no telling who listens. So a member is announced from its first use on:
    /// a binding reads a selector before it can care about it.
    /// </summary>
    public static void OnSourceCreated(StoreNode node, StoreMember member)
    {
        var announcer = node.Extras.Announcer ??= new PropertyAnnouncer(node);
        announcer._watched.Add((member, member is StateProperty ? 0 : null));
        Marking.Mark(announcer, ThreadState.Current);
    }

    public override bool Prepare(ThreadState thread)
    {
        Look(thread);
        _dueHandlers = _handlers;
        return _changed.Count > 0;
    }

    public override void Invoke(ThreadState thread)
    {
        foreach (var member in _changed)
        {
            if (node.Shape.Raise is { } raise)
            {
                Raise(new Handler((store, args) => raise((IStore)store!, args), context: null), member, thread);
            }

            foreach (var handler in _dueHandlers)
            {
                Raise(handler, member, thread);
            }
        }

        Skip(thread);
    }

    public override void Skip(ThreadState thread)
    {
        _changed.Clear();
        _dueHandlers = [];
    }

    private void Raise(Handler handler, StoreMember member, ThreadState thread)
    {
        try
        {
            handler.Raise(node.Store, member.ChangedArgs);
        }
        catch (Exception error)
        {
            node.Scope.Report(error, thread);
        }
    }

    private void Look(ThreadState thread)
    {
        using var evaluation = new Evaluation(this, thread);
        for (var i = 0; i < _watched.Count; i++)
        {
            var (member, seenVersion) = _watched[i];
            var source = node.SourceOf(member);
            if (source is Selector selector)
            {
                selector.Refresh(thread);
            }

            Track(source, thread);
            _watched[i] = (member, source.Version);
            if (seenVersion is { } seen && seen != source.Version)
            {
                _changed.Add(member);
            }
        }
    }

    /// <summary>A handler runs on the synchronization context it subscribed on, which for a binding is the UI thread's.</summary>
    private sealed class Handler(PropertyChangedEventHandler callback, SynchronizationContext? context)
    {
        public volatile bool IsRemoved;

        public PropertyChangedEventHandler Callback => callback;

        public void Raise(IStore store, PropertyChangedEventArgs args)
        {
            if (context is null || context == SynchronizationContext.Current)
            {
                RaiseHere(store, args);
            }
            else
            {
                Post(context, store, args);
            }
        }

        private void Post(SynchronizationContext target, IStore store, PropertyChangedEventArgs args) =>
            target.Post(_ => RaiseHere(store, args), null);

        private void RaiseHere(IStore store, PropertyChangedEventArgs args)
        {
            if (!IsRemoved)
            {
                callback(store, args);
            }
        }
    }
}
