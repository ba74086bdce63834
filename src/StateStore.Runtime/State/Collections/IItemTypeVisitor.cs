namespace StateStore;

/// <summary>Gets a collection's type arguments as type arguments, which code that only has a <see cref="Type"/> can't do without reflection.</summary>
internal interface IItemTypeVisitor
{
    void Visit<T>();
}
