namespace StateStore.CompilerServices;

/// <summary>How the state of one store class and its bases gets its first values. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResetPlan
{
    private readonly Dictionary<StateProperty, PropertyPlan> _byProperty = [];
    private readonly List<PropertyPlan> _properties = [];

    internal ResetPlan()
    {
    }

    internal IReadOnlyList<PropertyPlan> Properties => _properties;

    /// <summary>The name of a class in the hierarchy whose generator knew nothing of resets.</summary>
    internal string? Undescribed { get; set; }

    internal Type? StoreType { get; private set; }

    /// <summary>Whether a constructor changes state in ways that the traits don't cover.</summary>
    internal bool HasOpaqueConstructor { get; private set; }

    /// <summary>Whether each instance has something to remember.</summary>
    internal bool NeedsBirth { get; private set; }

    /// <summary>Begins a class. Its properties that are not described start with their default.</summary>
    /// <param name="type">The class.</param>
    /// <param name="hasOpaqueConstructor">Whether a constructor changes state in ways that the traits don't cover.</param>
    public void Class(Type type, bool hasOpaqueConstructor) => (StoreType, HasOpaqueConstructor) = (type, HasOpaqueConstructor || hasOpaqueConstructor);

    /// <summary>Describes a property of the class.</summary>
    /// <param name="property">The property.</param>
    /// <param name="traits">How it gets its value.</param>
    /// <param name="initializer">Evaluates that value again.</param>
    public void Property<T>(StateProperty<T> property, ResetTraits traits, Func<IStore, T>? initializer = null) =>
        _byProperty[property].Describe(traits, initializer is null ? null : store => initializer(store));

    /// <summary>Describes an inherited property that the constructors of the class assign.</summary>
    public void Inherited(string name, ResetTraits traits)
    {
        var inherited = _properties.FindLast(known => known.Property.Name == name);
        inherited?.Describe((inherited.Traits & ~(ResetTraits.Own | ResetTraits.Nested | ResetTraits.Assigned)) | traits, initializer: null);
        HasOpaqueConstructor |= inherited is null;
    }

    internal PropertyPlan Of(StateProperty property) => _byProperty[property];

    internal void AddMissing(StoreMember[] members)
    {
        foreach (var member in members)
        {
            if (member is StateProperty property && !_byProperty.ContainsKey(property))
            {
                _properties.Add(_byProperty[property] = new(property, _properties.Count));
            }
        }
    }

    internal ResetPlan Complete()
    {
        foreach (var plan in _properties.FindAll(plan => plan.NeedsBirth))
        {
            NeedsBirth = true;
            plan.Property.ReportToBirth(plan.IsFixed);
        }

        return this;
    }
}

public abstract partial class StoreShape
{
    internal ResetPlan ResetPlan => field ??= DescribeResetWithBases(new()).Complete();

    /// <summary>Describes how the class's own state gets its first values.</summary>
    protected virtual void DescribeReset(ResetPlan plan) => plan.Undescribed = Name;

    private ResetPlan DescribeResetWithBases(ResetPlan plan)
    {
        _base?.DescribeResetWithBases(plan);
        plan.AddMissing(Members);
        DescribeReset(plan);
        return plan;
    }
}
