namespace StateStore;

/// <summary>One reset of a store and of the stores and collections that are its own. A refusal on the way rolls all of it back.</summary>
internal sealed class StoreReset(StoreScope scope, ThreadState thread)
{
    private static readonly ChangeOrigin Origin = new("ResetState") { Undo = UndoMode.ClearHistory };

    private readonly HashSet<StateNode> _done = [];

    public static void Run(StoreNode store) => Run(store, reset => reset.Reset(store));

    public static void Run(StoreNode store, Func<IStore> create) => Run(store, reset => reset.CopyNew(store, create));

    private static void Run(StoreNode store, Action<StoreReset> write)
    {
        StoreResets.Enable();
        ThreadState.Current.ThrowIfInSelector($"all of {store.Shape.Name}");
        Transaction.Run(store, ThreadState.Current, thread =>
        {
            using var untracked = new UntrackedReads(thread);
            var reset = new StoreReset(store.Scope, thread);
            using (thread.WriteAs(thread.Writes with { Origin = Origin }))
            {
                write(reset);
            }

            reset.ForgetThePast();
        });
    }

    private void Reset(StoreNode store)
    {
        if (!Claim(store))
        {
            return;
        }

        if (Refusal.Find(store) is { } refusal)
        {
            throw refusal;
        }

        foreach (var plan in store.Shape.ResetPlan.Properties)
        {
            StateImage? given = null;
            Birth.Of(store)?.TryGet(plan, out given);
            if (given is not null)
            {
                Restore(store, plan, given);
            }
            else
            {
                Initialize(store, plan);
            }
        }
    }

    private void CopyNew(StoreNode store, Func<IStore> create)
    {
        var factory = new Factory();
        var image = factory.ImageOf(factory.Run(create), store, isMadeForIt: false);
        if (!CanStandFor(store, image.Value, image))
        {
            throw Refusal.Because(store, $"the function must construct a new {store.Store.GetType()} itself, with 'new'.");
        }

        Fill(store, image, isNew: true);
    }

    private void Restore(StoreNode store, PropertyPlan plan, StateImage given)
    {
        plan.Property.Put(store, given.Value, thread);
        if (StateNode.Of(given.Value) is not { } child)
        {
            return;
        }

        if (given.ContentsOf(child) is not null)
        {
            Fill(child, given, isNew: false);
        }
        else if (plan.Has(ResetTraits.Nested) && child is StoreNode nested)
        {
            Reset(nested);
        }
    }

    private void Initialize(StoreNode store, PropertyPlan plan)
    {
        var (property, kept) = (plan.Property, plan.IsGetOnly ? plan.Property.ChildOf(store.Store) : null);
        if (kept is StoreNode nested && plan.Has(ResetTraits.Nested) && Refusal.Find(nested) is null)
        {
            // This way its constructor doesn't run again.
            Reset(nested);
        }
        else if (kept is null || plan.Initializer is null)
        {
            property.Put(store, plan.Initializer is null ? property.DefaultValue : plan.Initializer(store.Store), thread);
        }
        else
        {
            // What is bound to a get-only child must stay bound, so the child takes on what a new one holds.
            var factory = new Factory();
            var fresh = factory.ImageOf(factory.Run(() => plan.Initializer(store.Store)), store, isMadeForIt: false);
            if (CanStandFor(kept, fresh.Value, fresh))
            {
                Fill(kept, fresh, isNew: true);
            }
            else
            {
                property.Put(store, fresh.Value, thread);
            }
        }
    }

    private static bool CanStandFor(StateNode kept, object? fresh, StateImage image) =>
        StateNode.Of(fresh) is { } node && image.ContentsOf(node) is not null && kept.Facade.GetType() == node.Facade.GetType();

    /// <summary>Gives the target what the image's value held, and so on for each node in the image.</summary>
    /// <param name="first">The node for the image's value.</param>
    /// <param name="image">The image.</param>
    /// <param name="isNew">Whether the image is of nodes that have just been made. Those in get-only properties give way to the ones that are there.</param>
    private void Fill(StateNode first, StateImage image, bool isNew)
    {
        var targets = new OrderedDictionary<StateNode, StateNode> { [StateNode.Of(image.Value)!] = first };
        for (var i = 0; i < targets.Count; i++)
        {
            var (source, target) = targets.GetAt(i);
            var contents = image.ContentsOf(source)!;
            for (var at = 0; at < contents.Length; at++)
            {
                if (StateNode.Of(contents[at]) is { } child && image.ContentsOf(child) is not null)
                {
                    var kept = isNew && target is StoreNode store && store.Shape.ResetPlan.Properties[at] is { IsGetOnly: true } plan ? plan.Property.ChildOf(store.Store) : null;
                    targets.TryAdd(child, kept is not null && CanStandFor(kept, contents[at], image) ? kept : child);
                }
            }
        }

        foreach (var (source, target) in targets)
        {
            // A new row may refer back to a store that gave way.
            var contents = Array.ConvertAll(image.ContentsOf(source)!, value => StateNode.Of(value) is { } node && targets.TryGetValue(node, out var kept) ? kept.Facade : value);
            if ((isNew && source == target) || Claim(target))
            {
                Write(target, contents);
            }
        }
    }

    private void Write(StateNode target, object?[] contents)
    {
        if (target is StoreNode store)
        {
            foreach (var plan in store.Shape.ResetPlan.Properties)
            {
                plan.Property.Put(store, contents[plan.Position], thread);
            }
        }
        else if (!StateImage.Holds(target, contents))
        {
            ((CollectionNode)target).Refill(contents, thread);
        }
    }

    private bool Claim(StateNode node) => node.Scope == scope
        ? _done.Add(node)
        : throw Refusal.Because((StoreNode)_done.First(), $"its own {node.Facade.GetType()} has joined another scope, which one transaction can't cover. Create both in one scope.");

    private void ForgetThePast()
    {
        var ledger = scope.Recorders?.OfType<OptimisticLedger>().FirstOrDefault();
        foreach (var node in _done)
        {
            var start = new FreshStart(node);
            ledger?.Record(start, thread);
            if (node is StoreNode { ExtrasIfAny: { } extras } store)
            {
                extras.Resetting?.Invoke(start);
                Initialization.Forget(store);
                foreach (var part in extras.Parts)
                {
                    (part as ActionStatus)?.Reset(thread);
                }
            }
        }
    }
}
