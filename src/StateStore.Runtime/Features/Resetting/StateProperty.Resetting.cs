namespace StateStore.CompilerServices;

// Reading and replacing a property, boxed, so that one walk serves every type.
public abstract partial class StateProperty
{
    internal abstract object? DefaultValue { get; }

    /// <summary>The value, with no tracking and no binding.</summary>
    internal abstract object? Peek(IStore store);

    /// <summary>Writes past the setter and its hooks, within the open transaction.</summary>
    internal abstract void Put(StoreNode node, object? value, ThreadState thread);

    /// <summary>Has the <see cref="Birth"/> of each store hear of the writes that it needs.</summary>
    internal abstract void ReportToBirth(bool isFixed);
}

public sealed partial class StateProperty<T>
{
    internal override object? DefaultValue => default(T);

    internal override object? Peek(IStore store) => FieldOf(store);

    internal override void Put(StoreNode node, object? value, ThreadState thread) => node.Restore(this, (T)value!, thread);

    internal override void ReportToBirth(bool isFixed)
    {
        if (isFixed)
        {
            Overwriting = node => Birth.Of(node)?.OnOverwriting(node.Shape.ResetPlan.Of(this));
        }

        Assigning = (node, value) =>
        {
            if (Birth.Of(node) is { } birth && node.Shape.ResetPlan.Of(this) is var plan && birth.Awaits(plan))
            {
                birth.OnAssigning(plan, value);
            }
        };
    }
}
