using System.Text.Json;

namespace StateStore.CompilerServices;

/// <summary>Constructs a store that is about to be loaded. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate T StoreFactory<T>(StoreArguments arguments);

/// <summary>Gives a store's constructor and required members their values. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct StoreArguments
{
    private readonly Utf8JsonReader _object;
    private readonly JsonLoading _loading;

    internal StoreArguments(in Utf8JsonReader reader, JsonLoading loading)
    {
        _object = reader;
        _loading = loading;
    }

    /// <summary>The value the JSON has for a state property.</summary>
    /// <param name="name">The property's name in JSON.</param>
    /// <param name="codec">The codec of the parameter's type.</param>
    /// <param name="isRequired">Whether it is an error if the JSON lacks it.</param>
    /// <param name="otherwise">The value if it lacks it.</param>
    public T State<T>(string name, JsonCodec<T> codec, bool isRequired, T otherwise = default!)
    {
        var (filter, below) = (_loading.Filter, _loading.Filter?.Below(name));
        var reader = _object;
        if (below is { IsExcluded: true } || !JsonLoading.TryFindProperty(ref reader, name))
        {
            return isRequired && below is not { IsExcluded: true } && !_loading.IsSampling ? throw new JsonException($"The required property '{name}' is missing.") : otherwise;
        }

        try
        {
            _loading.Filter = below;
            _loading.Saved?.NotNull = 0;
            var value = _loading.Read(codec, ref reader, default!);
            _loading.Filter = filter;
            if (StateNode.Of(value) is { } node)
            {
                _loading.NoteLoaded(node);
            }

            return value;
        }
        catch (Exception error) when (_loading.Unwind(error, name, reader))
        {
            throw;
        }
    }

    /// <summary>A service of the scope, for a parameter or member that is not state.</summary>
    public T Service<T>(string name) => _loading.Thread.Ambient?.Services?.GetService(typeof(T)) is T service
        ? service
        : throw new NotSupportedException(
            $"The store's constructor needs '{name}', which is neither one of its state properties nor among the scope's services. " +
            $"Register a {DisplayText.TypeName(typeof(T))}, or add a constructor without it.");
}
