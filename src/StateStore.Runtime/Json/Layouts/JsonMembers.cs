using System.Text.Json.Serialization;

namespace StateStore.CompilerServices;

/// <summary>Collects what a store class says about the JSON of its members, where the defaults won't do. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class JsonMembers
{
    internal JsonMembers()
    {
    }

    internal Dictionary<StateProperty, StateJsonSettings> Properties { get; } = [];

    internal Dictionary<ActionParameter, (JsonCodec? Codec, bool RejectsNull)> Parameters { get; } = [];

    /// <summary>Describes a state property.</summary>
    public void Property(StateProperty property, JsonCodec? codec = null, string? name = null, JsonIgnoreCondition ignore = JsonIgnoreCondition.Never) =>
        Properties[property] = new(codec, name, ignore);

    /// <summary>Says where a state property's annotations forbid null, after it has been described.</summary>
    /// <param name="property">The property.</param>
    /// <param name="levels">The lowest bit stands for its value, the second for that value's items, and so on.</param>
    public void NotNull(StateProperty property, int levels) => Properties[property] = Properties.GetValueOrDefault(property) with { NotNull = levels };

    /// <summary>Describes a type with <c>init</c> properties, so that those which JSON lacks get what their initializers give.</summary>
    /// <param name="renew">Makes a value with the same constructor arguments and required members as the one given.</param>
    [SuppressMessage("Performance", "CA1822", Justification = "Generated code calls it beside the others.")]
    public void Initializers<T>(Func<T, T> renew)
        where T : notnull => TypedJson.Renewers[typeof(T)] = value => renew((T)value);

    /// <summary>Describes the parameter at a position among an action's arguments.</summary>
    public void Parameter(ActionDefinition action, int index, JsonCodec? codec = null, bool rejectsNull = false) =>
        Parameters[action.Parameters[index]] = (codec, rejectsNull);

    /// <summary>Describes a type argument of a base class.</summary>
    [SuppressMessage("Performance", "CA1822", Justification = "Generated code calls it beside the others.")]
    public void TypeArgument(JsonCodec codec) => codec.RegisterAsTypeArgument();
}

internal readonly record struct StateJsonSettings(JsonCodec? Codec, string? Name, JsonIgnoreCondition Ignore, int NotNull = 0);
