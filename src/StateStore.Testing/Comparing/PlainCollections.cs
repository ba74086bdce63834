using System.Collections;
using System.Collections.Frozen;
using System.Collections.Immutable;

namespace StateStore.Testing;

/// <summary>Arrays and the like are equal only to themselves, so they are compared by what is in them.</summary>
internal static class PlainCollections
{
    // Sets share no interface that can be asked for without their item type.
    private static readonly Type[] Sets = [typeof(HashSet<>), typeof(ImmutableHashSet<>), typeof(FrozenSet<>)];

    /// <summary>What the collection holds, and whether its order counts. Null for any other value.</summary>
    public static (StatePart[] Parts, bool IsList)? Open(object? value)
    {
        try
        {
            return value switch
            {
                IDictionary map => ([.. map.Keys.Cast<object>().Select(key => new StatePart(key, map[key]))], false),
                IEnumerable set when IsSet(set.GetType()) && CanBeKeys([.. set.Cast<object?>()]) => ([.. set.Cast<object>().Select(item => new StatePart(item, item))], false),
                ICollection items => ([.. items.Cast<object?>().Select((item, index) => new StatePart(index, item))], true),
                _ => null,
            };
        }
        catch (InvalidOperationException)
        {
            // A default ImmutableArray can't be enumerated.
            return null;
        }
    }

    private static bool IsSet(Type? type) => type is not null && ((type.IsGenericType && Sets.Contains(type.GetGenericTypeDefinition())) || IsSet(type.BaseType));

    private static bool CanBeKeys(object?[] items) => items.OfType<object>().Distinct().Count() == items.Length;
}
