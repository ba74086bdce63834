using System.Collections.Concurrent;
using System.Reflection.Metadata;
using StateStore.Blazor;

[assembly: MetadataUpdateHandler(typeof(ComponentFactories))]

namespace StateStore.Blazor;

/// <summary>How each component class is constructed.</summary>
internal static class ComponentFactories
{
    public static ConcurrentDictionary<Type, ObjectFactory> ByType { get; } = [];

    /// <summary>Hot reload calls this, since a constructor may have changed.</summary>
    public static void ClearCache(Type[]? _) => ByType.Clear();
}
