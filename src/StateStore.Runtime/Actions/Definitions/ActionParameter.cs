namespace StateStore.CompilerServices;

/// <summary>Returns a reference to one argument in the tuple of an action's arguments. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate ref T ArgumentAccessor<TArguments, T>(ref TArguments arguments);

/// <summary>A parameter of an action. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class ActionParameter
{
    private protected ActionParameter(string name) => Name = name;

    /// <summary>Whether it is marked <see cref="SecretAttribute"/>.</summary>
    public bool IsSecret { get; init; }

    internal string Name { get; }

    internal abstract Type Type { get; }

    internal abstract bool IsOptional { get; }
}

/// <inheritdoc/>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ActionParameter<TArguments> : ActionParameter
{
    private protected ActionParameter(string name)
        : base(name)
    {
    }

    internal abstract object? Get(ref TArguments arguments);

    /// <returns>False if the value is of the wrong type.</returns>
    internal abstract bool TrySet(ref TArguments arguments, object? value);

    internal abstract void SetDefault(ref TArguments arguments);
}

/// <inheritdoc/>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class ActionParameter<TArguments, T>(string name, ArgumentAccessor<TArguments, T> accessor) : ActionParameter<TArguments>(name)
{
    /// <summary>Gives the value of an optional parameter that was left out.</summary>
    public Func<T>? Default { get; init; }

    internal override Type Type => typeof(T);

    internal override bool IsOptional => Default is not null;

    internal override object? Get(ref TArguments arguments) => accessor(ref arguments);

    internal override bool TrySet(ref TArguments arguments, object? value) => Boxed.TryUnbox(value, ref accessor(ref arguments));

    internal override void SetDefault(ref TArguments arguments) => accessor(ref arguments) = Default is null ? default! : Default();
}
