namespace StateStore.CompilerServices;

/// <summary>A property of a store class that can be observed: state or a selector. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class StoreMember
{
    /// <summary>Its place among the members of the class and its bases, given by the <see cref="StoreShape"/>.</summary>
    internal int Index;

    private PropertyChangedEventArgs? _changedArgs;

    private protected StoreMember(string name) => Name = name;

    internal string Name { get; }

    internal PropertyChangedEventArgs ChangedArgs => _changedArgs ??= new(Name);

    internal abstract Type ValueType { get; }

    internal abstract Source CreateSource(StoreNode node);
}
