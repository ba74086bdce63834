using System.Collections;

namespace StateStore;

/// <summary>
/// Announces changes that give a control both another list and a selection in it. WPF and Avalonia clear the selection when the list is swapped,
/// and a two-way binding writes that over the new one. So lists go before the rest, and a new value that a list's event has cleared is put back.
/// WPF remembers an item that it is given early, though not a key or an index, so there items go first.
/// </summary>
internal static class SelectionKeeper
{
    /// <summary>Whether this is a UI thread of one of the two.</summary>
    public static bool IsNeededHere => IsWpf || Attempt.Unwrap(SynchronizationContext.Current)?.GetType().Name == "AvaloniaSynchronizationContext";

    private static bool IsWpf => UiDispatchers.OfThisThread?.Invoke() is not null;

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

        int Rank(StoreMember? member) => IsList(member) ? 1 : IsWpf && member is StateProperty property && lists.Exists(property.CanBeItemOf!) ? 0 : 2;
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
