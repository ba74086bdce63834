namespace StateStore;

/// <summary>Leads from the definitions of a store's actions to those that hot reload has made since.</summary>
internal static class ActionEditions
{
    private static readonly ConditionalWeakTable<Type, Dictionary<(string Name, Type Kind, int Overload), ActionDefinition>> NewestByStore = [];

    public static void Succeed(Type store, ActionDefinition[] actions)
    {
        var newest = NewestByStore.GetOrAdd(store, static _ => []);
        lock (newest)
        {
            foreach (var overloads in actions.GroupBy(action => (action.Name, Kind: action.GetType())))
            {
                foreach (var (overload, action) in overloads.Index())
                {
                    var key = (action.Name, overloads.Key.Kind, overload);
                    newest.GetValueOrDefault(key)?.Successor = newest[key] == action ? null : action;
                    newest[key] = action;
                }
            }
        }
    }
}
