namespace StateStore;

/// <summary>Every member that a store class and those derived from it have had. A member keeps its index through all edits.</summary>
internal sealed class Lineage
{
    private static readonly ConditionalWeakTable<Type, Lineage> ByRoot = [];

    private readonly Dictionary<(Type Store, string Name, Type Kind), int> _indexes = [];

    public static Lineage Of(Type rootStore) => ByRoot.GetOrAdd(rootStore, static _ => new());

    public void Join(Type store, ReadOnlySpan<StoreMember> members)
    {
        lock (_indexes)
        {
            foreach (var member in members)
            {
                var key = (store, member.Name, member.GetType());
                member.Index = _indexes[key] = _indexes.GetValueOrDefault(key, _indexes.Count);
            }
        }
    }
}
