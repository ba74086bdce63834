using System.Globalization;

namespace StateStore.Forms;

/// <summary>Finds the object and property that a path such as <c>lines[2].quantity</c> names, as servers and other validators write them.</summary>
internal static class MemberPath
{
    /// <returns>The last property on the way that a store has, or the root as a whole if there is none.</returns>
    public static (IStore Store, string Property) Resolve(IStore root, string? path)
    {
        (IStore Store, string Property) found = (root, "");
        object? holder = root;
        foreach (var step in (path ?? "").TrimStart('$').Split(['.', '[', ']', '/'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (holder is IStore store && NameIn(store, step) is { } name)
            {
                found = (store, name);
                holder = Array.FindLast(StateParts.ReadNested(store), part => part.PropertyName == name).Value;
            }
            else if (holder is not (null or IStore))
            {
                holder = ItemIn(holder, step);
                found = holder is IStore row ? (row, "") : found;
            }
            else
            {
                break;
            }
        }

        return found;
    }

    private static string? NameIn(IStore store, string step)
    {
        var names = store is IValidatedStore validated
            ? validated.Rules.Properties.ConvertAll(property => (string?)property.Name)
            : [.. store.GetScope().Untracked(() => StateParts.Read(store)).Select(part => part.PropertyName)];
        return names.Find(name => name == step) ?? names.Find(name => step.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static object? ItemIn(object collection, string step)
    {
        var parts = StateParts.ReadNested(collection);
        return StateParts.KindOf(collection) == StateKind.Set
            ? (int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? parts.ElementAtOrDefault(index).Value : null)
            : Array.Find(parts, part => Convert.ToString(part.Key, CultureInfo.InvariantCulture) == step).Value;
    }
}
