namespace StateStore.CompilerServices;

// How the layers below get to their JSON. Only JSON code calls these, so an app without any is trimmed of all that they lead to.
public abstract partial class StoreShape
{
    internal StoreLayout Layout => field ??= new(this, DescribeJsonWithBases(new()));

    /// <summary>Describes the class's own members whose JSON needs more than the defaults.</summary>
    protected virtual void DescribeJson(JsonMembers json)
    {
    }

    private JsonMembers DescribeJsonWithBases(JsonMembers json)
    {
        _base?.DescribeJsonWithBases(json);
        DescribeJson(json);
        return json;
    }
}

public abstract partial class StateProperty
{
    internal abstract StateJson CreateJson(StateJsonSettings settings);
}

public sealed partial class StateProperty<T>
{
    internal override StateJson CreateJson(StateJsonSettings settings) => new StateJson<T>(this, settings);
}

public abstract partial class ActionParameter
{
    internal abstract JsonCodec CreateCodec();
}

public sealed partial class ActionParameter<TArguments, T>
{
    internal override JsonCodec CreateCodec() => JsonCodec.Of<T>();
}
