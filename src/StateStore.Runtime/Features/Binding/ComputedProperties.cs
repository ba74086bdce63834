namespace StateStore.CompilerServices;

/// <summary>The public properties of a store class that are computed from state and have no side effects. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ComputedProperties
{
    internal ComputedProperties()
    {
    }

    /// <summary>Each is a selector that only <c>PropertyChanged</c> reads.</summary>
    internal List<SelectorProperty> All { get; } = [];

    /// <summary>Lists a property, in place of an inherited one of its name.</summary>
    public void Add(SelectorProperty property)
    {
        Remove(property.Name);
        All.Add(property);
    }

    /// <summary>Takes out an inherited property that a derived class has turned into something else.</summary>
    public void Remove(string name) => All.RemoveAll(property => property.Name == name);
}
