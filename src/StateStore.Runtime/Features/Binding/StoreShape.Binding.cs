namespace StateStore.CompilerServices;

public abstract partial class StoreShape
{
    /// <summary>Raises the <c>PropertyChanged</c> event that the class already has, if it has one.</summary>
    public Action<IStore, PropertyChangedEventArgs>? RaisePropertyChanged
    {
        get => field ?? _base?.RaisePropertyChanged;
        init => (field, OnSourceCreated) = (value, value is null ? OnSourceCreated : PropertyAnnouncer.OnSourceCreated);
    }

    /// <summary>Only binding asks for these, so an app without any has neither their code nor their cost.</summary>
    internal List<SelectorProperty> Computed => field ??= DescribeComputedWithBases(new()).All;

    internal StoreMember? FindAnnounced(string? name) => Array.Find(Members, member => member.Name == name) ?? Computed.Find(property => property.Name == name);

    /// <summary>Lists the class's own computed properties.</summary>
    protected virtual void DescribeComputed(ComputedProperties computed)
    {
    }

    private ComputedProperties DescribeComputedWithBases(ComputedProperties computed)
    {
        _base?.DescribeComputedWithBases(computed);
        DescribeComputed(computed);
        return computed;
    }
}
