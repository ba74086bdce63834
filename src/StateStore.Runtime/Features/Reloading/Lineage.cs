namespace StateStore;

/// <summary>Every member that a store class and those derived from it have had. A member keeps its index through all edits.</summary>
internal sealed class Lineage
{
    private static readonly ConditionalWeakTable<Type, Lineage> ByRoot = [];

    private readonly Dictionary<(Type Store, string Name, Type Kind), List<StoreMember>> _members = [];
    private readonly Dictionary<(Type Store, string Name, Type Kind, int Overload), ActionDefinition> _actions = [];

    public static Lineage Of(Type rootStore) => ByRoot.GetOrAdd(rootStore, static _ => new());

    public void Join(Type store, ReadOnlySpan<StoreMember> members, ActionDefinition[] actions)
    {
        lock (_members)
        {
            foreach (var member in members)
            {
                Join(store, member);
            }

            foreach (var overloads in actions.GroupBy(action => (action.Name, Kind: action.GetType())))
            {
                foreach (var (overload, action) in overloads.Index())
                {
                    var key = (store, action.Name, overloads.Key.Kind, overload);
                    _actions.GetValueOrDefault(key)?.Successor = _actions[key] == action ? null : action;
                    _actions[key] = action;
                }
            }
        }
    }

    private void Join(Type store, StoreMember member)
    {
        var key = (store, member.Name, member.GetType());
        member.Index = _members.TryGetValue(key, out var editions) ? editions[0].Index : _members.Count;
        (editions ??= _members[key] = []).Add(member);
        if (member is StateProperty { Traits: var traits })
        {
            // A property that has just been marked [Secret] has the same setter as before.
            editions.ForEach(edition => ((StateProperty)edition).Traits = traits);
        }
    }
}
