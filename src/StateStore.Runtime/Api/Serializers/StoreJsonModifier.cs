using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace StateStore;

/// <summary>Lets System.Text.Json read the get-only state of stores, which it otherwise skips.</summary>
public static class StoreJsonModifier
{
    // Set while a nested store's contract is only being looked at. Stores can hold each other.
    [ThreadStatic]
    private static bool t_isProbing;

    /// <summary>
    /// Makes JSON replace the contents of get-only tracked collections and nested stores. Give it to <c>WithAddedModifier</c> of any resolver or context.
    /// An app made with <c>WebApplication.CreateBuilder</c> has it already.
    /// </summary>
    /// <param name="type">The contract of any type. Only those of stores are changed.</param>
    /// <remarks>
    /// A collection that is absent or <c>null</c> keeps its rows. A nested store keeps its identity, and is skipped unless it has a parameterless constructor
    /// and no <c>[JsonDerivedType]</c>. Private setters and stores of another scope are not written to. To keep JSON out of one property, mark it
    /// <c>[JsonObjectCreationHandling(JsonObjectCreationHandling.Replace)]</c>.
    /// </remarks>
    public static void Apply(JsonTypeInfo type)
    {
        ArgumentNullException.ThrowIfNull(type);
        if (t_isProbing || type.Kind != JsonTypeInfoKind.Object || !typeof(IStore).IsAssignableFrom(type.Type))
        {
            return;
        }

        // The serializer's own Populate would double initial rows, and fails with constructor parameters or a ReferenceHandler.
        foreach (var property in type.Properties)
        {
            if (IsSkipped(property, type) && (typeof(IRefillable).IsAssignableFrom(property.PropertyType) || IsReadableStore(property)))
            {
                property.Set = new GetOnlySetter(property).Set;
            }
        }
    }

    private static bool IsSkipped(JsonPropertyInfo property, JsonTypeInfo type) =>
        property is { Get: not null, Set: null, AssociatedParameter: null, ObjectCreationHandling: null, IsExtensionData: false }
        && (type.PreferredPropertyObjectCreationHandling ?? type.Options.PreferredObjectCreationHandling) != JsonObjectCreationHandling.Populate;

    // Under IgnoreReadOnlyProperties, a setter would also get the store written.
    private static bool IsReadableStore(JsonPropertyInfo property)
    {
        var options = property.Options;
        if (!typeof(IStore).IsAssignableFrom(property.PropertyType) || property.CustomConverter is not null || options.IgnoreReadOnlyProperties)
        {
            return false;
        }

        t_isProbing = true;
        try
        {
            return options.TypeInfoResolver?.GetTypeInfo(property.PropertyType, options) is { Kind: JsonTypeInfoKind.Object, CreateObject: not null, PolymorphismOptions: null };
        }
        finally
        {
            t_isProbing = false;
        }
    }
}
