namespace StateStore.CompilerServices;

public abstract partial class StateProperty
{
    internal abstract bool CanBeItemOf(StoreMember list);

    /// <summary>Assigns the property as its setter does, hooks included. Call it only after the setter has been used.</summary>
    internal abstract void AssignBoxed(IGeneratedStore store, object? value);
}

public sealed partial class StateProperty<T>
{
    internal override bool CanBeItemOf(StoreMember list) => typeof(IEnumerable<T>).IsAssignableFrom(list.ValueType);

    internal override void AssignBoxed(IGeneratedStore store, object? value)
    {
        if (Hooks is null)
        {
            WriteBoxed(store, value);
        }
        else
        {
            Hooks.Assign(store, (T)value!);
        }
    }
}
