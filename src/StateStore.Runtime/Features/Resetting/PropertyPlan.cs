namespace StateStore;

/// <summary>How one state property gets its value in a new store of one class.</summary>
internal sealed class PropertyPlan(StateProperty property, int position)
{
    private int _constructorAssignments;

    public StateProperty Property => property;

    /// <summary>Its place in <see cref="ResetPlan.Properties"/>.</summary>
    public int Position => position;

    public ResetTraits Traits { get; private set; }

    public Func<IStore, object?>? Initializer { get; private set; }

    public bool IsGetOnly => (property.Traits & StateTraits.GetOnly) != 0;

    /// <summary>Whether only a load can change it after construction.</summary>
    public bool IsFixed => IsGetOnly || Has(ResetTraits.Init);

    /// <summary>How many times it is assigned by the end of the construction.</summary>
    public int Assignments => _constructorAssignments + (Has(ResetTraits.Required) ? 1 : 0);

    /// <summary>Whether its first value can't be worked out again.</summary>
    public bool IsGiven => Initializer is null && Has(ResetTraits.Remembered | ResetTraits.Assigned | ResetTraits.Required);

    public bool NeedsBirth => IsGiven || Has(ResetTraits.Init | ResetTraits.Assigned);

    /// <summary>Whether it has any of them.</summary>
    public bool Has(ResetTraits traits) => (Traits & traits) != 0;

    public void Describe(ResetTraits traits, Func<IStore, object?>? initializer)
    {
        (Traits, Initializer) = (traits, initializer);
        _constructorAssignments += Has(ResetTraits.Assigned) ? 1 : 0;
    }
}
