namespace StateStore.CompilerServices;

public abstract partial class StateProperty
{
    internal abstract object? DefaultValue { get; }

    /// <summary>Has the <see cref="Birth"/> of each store hear of the writes that it needs.</summary>
    internal abstract void ReportToBirth(bool isFixed);
}

public sealed partial class StateProperty<T>
{
    internal override object? DefaultValue => default(T);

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
