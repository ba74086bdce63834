namespace StateStore;

/// <summary>Raises <see cref="INotifyPropertyChanged.PropertyChanged"/> for the state, selectors and computed properties of one store, once per transaction each.</summary>
internal sealed class PropertyAnnouncer(StoreNode node) : PassiveReaction(node)
{
    private readonly List<(StoreMember Member, long? SeenVersion)> _watched = [];
    private readonly List<StoreMember> _changed = [];
    private ComputedValue[]? _computed;
    private StoreShape _shape = node.Shape;
    private HandlerList _handlers = new(node);
    private HandlerList _dueHandlers = new(node);

    public override string Description => $"PropertyChanged of {node.Shape.Name}";

    public static void Add(StoreNode node, PropertyChangedEventHandler handler)
    {
        Operation.Read(node, (node, handler), static (add, thread) =>
        {
            var announcer = add.node.Extras.Announcer ??= new PropertyAnnouncer(add.node);
            if (announcer._handlers.Count == 0)
            {
                announcer._watched.Clear();
                Array.ForEach(add.node.Shape.Members, member => announcer._watched.Add((member, null)));
                announcer.Look(thread);
            }

            return announcer._handlers.Add(add.handler, HandlerContext.Capture());
        });
    }

    public static void Remove(StoreNode node, PropertyChangedEventHandler handler)
    {
        using var operation = Operation.Enter(node);
        if (node.Extras.Announcer is not { } announcer)
        {
            return;
        }

        announcer._handlers.Remove(handler);
        if (announcer._handlers.Count == 0 && node.Shape.RaisePropertyChanged is null)
        {
            node.Extras.Announcer = null;
            announcer.Dispose();
        }
    }

    /// <summary>
    /// When the class has an event of its own there is no telling who listens. So a member is announced from its first use on:
    /// a binding reads a selector before it can care about it. Reads of a computed property can't be seen, so it is from the store's first use on.
    /// </summary>
    public static void OnSourceCreated(StoreNode node, StoreMember? member)
    {
        if (member is null)
        {
            // By message, because a bare read takes no gate.
            if (node.Shape.Computed.Count > 0)
            {
                ThreadState.Current.Send(node, new FirstUse(node));
            }

            return;
        }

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
        if (_changed.Count > 1 && SelectionKeeper.IsNeededHere && _changed.Exists(SelectionKeeper.IsList))
        {
            RaiseKeepingSelections();
        }
        else
        {
            foreach (var member in _changed)
            {
                Raise(member);
            }
        }

        Skip(thread);
    }

    public override void Skip(ThreadState thread)
    {
        _changed.Clear();
        _dueHandlers = new(node);
    }

    private void RaiseKeepingSelections() => SelectionKeeper.Announce(node.Store, _changed.ConvertAll<(StoreMember?, Action)>(member => (member, () => Raise(member))));

    private void Raise(StoreMember member)
    {
        try
        {
            node.Shape.RaisePropertyChanged?.Invoke(node.Store, member.ChangedArgs);
        }
        catch (Exception error)
        {
            node.Scope.Report(error, ThreadState.Current);
        }

        _dueHandlers.Raise(node.Store, member.ChangedArgs);
    }

    private void Look(ThreadState thread) => Evaluate(thread, this, static (announcer, thread) => announcer.ReadWatched(thread));

    private void FollowEditedShape()
    {
        _shape = node.Shape;
        var added = Array.FindAll(_shape.Members, member => _handlers.Count > 0 && !_watched.Exists(watched => watched.Member.Index == member.Index));
        Array.ForEach(added, member => _watched.Add((member, null)));
        _computed = [.. _shape.Computed.Select(property => Array.Find(_computed ?? [], known => known.Property.Name == property.Name) ?? new(property, node))];
    }

    private NoResult ReadWatched(ThreadState thread)
    {
        if (MetadataUpdater.IsSupported && _shape != node.Shape)
        {
            FollowEditedShape();
        }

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

        foreach (var computed in _computed ??= [.. node.Shape.Computed.ConvertAll(property => new ComputedValue(property, node))])
        {
            if (computed.Look(thread))
            {
                _changed.Add(computed.Property);
            }
        }

        return default;
    }

    private sealed class FirstUse(StoreNode node) : IScopeMessage
    {
        public void Receive(ThreadState thread) => Marking.Mark(node.Extras.Announcer ??= new PropertyAnnouncer(node), thread);
    }
}

internal sealed partial class StoreExtras
{
    public PropertyAnnouncer? Announcer;
}
