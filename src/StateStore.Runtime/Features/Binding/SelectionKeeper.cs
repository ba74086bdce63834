using System.Collections;

namespace StateStore;

/// <summary>
/// Announces changes that give a control both another list and a selection in it. WPF clears the selection when the list is swapped,
/// and a two-way binding writes that over the new one. It remembers an item that it is given early, but not a key or an index.
/// So items go first, then lists, then the rest, and a new value that a list's event has cleared is put back.
/// </summary>
internal static class SelectionKeeper
{
    public static bool IsList(StoreMember? member) => member is not null && member.ValueType != typeof(string) && typeof(IEnumerable).IsAssignableFrom(member.ValueType);

    /// <param name="store">The sender.</param>
    /// <param name="events">How to raise each event, and the member it is about, if it is about one.</param>
    public static void Announce(IGeneratedStore store, List<(StoreMember? Member, Action Raise)> events)
    {
        var lists = events.Select(next => next.Member).Where(IsList).ToList();
        var state = events.Select(next => next.Member).OfType<StateProperty>().Where(property => !IsList(property)).ToList();
        foreach (var (member, raise) in events.OrderBy(next => Rank(next.Member)))
        {
            var before = IsList(member) ? state.ConvertAll(property => (property, property.ReadBoxed(store))) : [];
            raise();
            foreach (var (property, value) in before)
            {
                if (!IsCleared(value) && IsCleared(property.ReadBoxed(store)))
                {
                    PutBack(store, property, value);
                }
            }
        }

        int Rank(StoreMember? member) => IsList(member) ? 1 : member is StateProperty property && lists.Exists(property.CanBeItemOf!) ? 0 : 2;
    }

    // A hook may throw, which must not stop the other events.
    private static void PutBack(IGeneratedStore store, StateProperty property, object? value)
    {
        try
        {
            property.AssignBoxed(store, value);
        }
        catch (Exception error)
        {
            store.Node.Scope.Report(error, ThreadState.Current);
        }
    }

    private static bool IsCleared(object? selection) => selection is null or -1;
}
