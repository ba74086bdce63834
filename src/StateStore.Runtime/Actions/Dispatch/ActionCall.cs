namespace StateStore;

/// <summary>One call of an action, with its arguments and result in their real types.</summary>
internal abstract class ActionCall<TArguments, TResult>(StoreNode node, ActionDefinition definition) : ActionContext(node, definition)
    where TArguments : struct
{
    public TArguments Values;
    public TResult Value = default!;

    internal sealed override bool HasResult => typeof(TResult) != typeof(NoResult);

    internal sealed override object? BoxedResult => HasResult ? Value : null;

    public ActionContext WithDefaults()
    {
        for (var i = 0; i < Definition.Parameters.Length; i++)
        {
            ParameterAt(i).SetDefault(ref Values);
        }

        return this;
    }

    internal sealed override object? GetArgument(int index) => ParameterAt(index).Get(ref Values);

    internal sealed override bool TrySetArgument(int index, object? value) => ParameterAt(index).TrySet(ref Values, value);

    private protected sealed override void SetResult(object? value)
    {
        if (HasResult ? !Boxed.TryUnbox(value, ref Value) : value is not null)
        {
            var expected = HasResult ? $"a {typeof(TResult)}" : "nothing";
            throw new ArgumentException($"{this} returns {expected}, so its result can't be {Boxed.DescribeType(value)}.", nameof(value));
        }
    }

    private ActionParameter<TArguments> ParameterAt(int index) => (ActionParameter<TArguments>)Definition.Parameters[index];
}
