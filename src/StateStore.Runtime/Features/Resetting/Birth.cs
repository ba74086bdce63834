namespace StateStore;

/// <summary>What the construction of one store put into its state that no initializer can give again. Only the constructing thread adds to it.</summary>
internal sealed class Birth(StoreNode node, IStore store) : IStorePart
{
    private readonly Entry[] _entries = [.. node.Shape.ResetPlan.Properties.Select(plan => new Entry { First = new(plan.Property.Peek(store)) })];

    public object Key => typeof(Birth);

    public bool HasWork => false;

    /// <summary>Whether the end of the construction was seen, so that it doesn't matter what the constructor did.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether an assignment during the construction ran a hook that may have changed other state.</summary>
    public bool HasCascaded { get; private set; }

    public static Birth? Of(StoreNode node)
    {
        foreach (var part in node.ExtrasIfAny?.Parts ?? [])
        {
            if (part is Birth birth)
            {
                return birth;
            }
        }

        return null;
    }

    public void OnMoved(StoreScope from, ThreadState thread)
    {
    }

    /// <summary>Looks inside the first values, which binds the stores among them.</summary>
    public void OnBound(Factory? factory)
    {
        foreach (var plan in node.Shape.ResetPlan.Properties)
        {
            ref var entry = ref _entries[plan.Position];
            var value = entry.First.Value;
            entry.Given = plan.IsGiven && (plan.IsFixed || plan.Assignments == 0) ? TryImage(plan, value) : null;
            if (factory is not null && plan.Has(ResetTraits.Own))
            {
                entry.First = factory.ImageOf(value, node, isMadeForIt: true);
            }
        }
    }

    public bool Awaits(PropertyPlan plan) => !IsComplete && (plan.IsFixed || _entries[plan.Position].Assignments < plan.Assignments);

    public void OnAssigning(PropertyPlan plan, object? value)
    {
        HasCascaded |= plan.Has(ResetTraits.Cascades);

        // Once a property has a source most writes bypass this, so the one that is awaited may have been missed.
        ref var entry = ref _entries[plan.Position];
        if (!plan.IsFixed && (node.SourceIfAny(plan.Property) is not null || ++entry.Assignments < plan.Assignments))
        {
            return;
        }

        if (plan.IsGiven)
        {
            entry.Given = TryImage(plan, value);
        }
        else if (plan.Has(ResetTraits.Assigned) && Factory.Current is { } factory)
        {
            // This assignment stands for the initializer.
            entry.First = factory.ImageOf(value, node, plan.Has(ResetTraits.Own));
        }
    }

    /// <summary>A fixed property holds what it was constructed with until now.</summary>
    public void OnOverwriting(PropertyPlan plan) => _entries[plan.Position].BeforeLoad ??= new(plan.Property.Peek(store));

    /// <summary>Keeps each property that is not simply what its initializer made.</summary>
    public void Complete(Factory factory)
    {
        IsComplete = true;
        foreach (var plan in node.Shape.ResetPlan.Properties)
        {
            ref var entry = ref _entries[plan.Position];
            var value = plan.Property.Peek(store);
            entry.Given = plan.IsGiven || !entry.First.Shows(value) ? factory.ImageOf(value, node, plan.Has(ResetTraits.Own)) : null;
            entry.First = new(value);
        }
    }

    /// <summary>What the property must go back to.</summary>
    /// <param name="plan">The property.</param>
    /// <param name="given">Null if the initializer has to run again.</param>
    /// <returns>False if that is not known.</returns>
    public bool TryGet(PropertyPlan plan, out StateImage? given)
    {
        var entry = _entries[plan.Position];
        given = entry.Given;
        if (IsComplete || !plan.IsFixed)
        {
            return given is not null || !plan.IsGiven;
        }

        // A constructor sets a get-only property unseen, but then the value stays.
        var value = entry.BeforeLoad is { } before ? before.Value : plan.Property.Peek(store);
        var isGiven = plan.IsGiven || (!plan.IsGetOnly && !entry.First.Shows(value));
        given = !isGiven ? null
            : given is not null && StateEquality.AreIdentical(given.Value, value) ? given
            : plan.IsGiven && plan.Has(ResetTraits.Own) && StateNode.Of(value) is { } child && !(child is StoreNode && plan.Has(ResetTraits.Nested)) ? null
            : new(value);
        return given is not null || !isGiven;
    }

    // Outside a factory there is no telling which stores were made for this one.
    private static StateImage? TryImage(PropertyPlan plan, object? value) => StateNode.Of(value) switch
    {
        _ when !plan.Has(ResetTraits.Own) => new(value),
        StoreNode => plan.Has(ResetTraits.Nested) ? new(value) : null,
        CollectionNode collection => Array.Exists(collection.CopyContents(), item => StateNode.Of(item) is not null) ? null : new(value, static _ => true),
        _ => new(value),
    };

    private struct Entry
    {
        /// <summary>What the initializer gave.</summary>
        public StateImage First;
        public StateImage? Given;
        public StateImage? BeforeLoad;
        public int Assignments;
    }
}
