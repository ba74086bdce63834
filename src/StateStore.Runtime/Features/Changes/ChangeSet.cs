using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>What one transaction changed in a store, however deep. Secrets and properties that JSON ignores are not in it.</summary>
public sealed class ChangeSet
{
    internal ChangeSet(StoreNode node, IActionName? action, IReadOnlyList<StateChange> changes) => (Node, Action, Changes) = (node, action, changes);

    /// <summary>The store that the paths start from.</summary>
    public IStore Store => Node.Store;

    /// <inheritdoc cref="ActionContext.StoreName"/>
    public string StoreName => Node.Shape.Name;

    /// <summary>The name of the outermost action that made the changes. Null for a direct write, a batch or a load outside any action.</summary>
    public string? ActionName => Action?.Name;

    /// <summary>The origin that all the changes carry. Null if they have none, or different ones: see <see cref="StateChange.Origin"/>.</summary>
    public ChangeOrigin? Origin => Changes.All(change => change.Origin == Changes[0].Origin) ? Changes[0].Origin : null;

    /// <summary>The changes in order. There is at least one.</summary>
    public IReadOnlyList<StateChange> Changes { get; }

    internal StoreNode Node { get; }

    /// <summary>The action, which may be another store's.</summary>
    internal IActionName? Action { get; }

    /// <summary>The RFC 6902 patch that turns the store's JSON from before the changes into its JSON after them.</summary>
    /// <param name="options">As given to <see cref="StoreExtensions.ToJson"/>. Stores that were added have been written already, with the scope's JSON context.</param>
    /// <exception cref="JsonException">A value has a cycle or would not load back as it is.</exception>
    /// <exception cref="NotSupportedException">A type is neither built in nor in the app's JSON context.</exception>
    public string ToJsonPatch(StoreJsonOptions? options = null)
    {
        using var saving = JsonSaving.Run(Node, options, $"write a patch for {StoreName}", WritePatch);
        return Encoding.UTF8.GetString(saving.Written.Span);
    }

    /// <summary>The store and action, and a line for each change.</summary>
    public override string ToString() => $"{StoreName}{(Action is null ? "" : $" ({Action.FullName})")}{string.Concat(Changes.Select(change => $"\n  {change}"))}";

    /// <returns>The changes that affect the path, or null if none does.</returns>
    internal ChangeSet? At(string path) =>
        path.Length == 0 ? this : Changes.Where(change => change.Affects(path)).ToArray() is [_, ..] found ? new(Node, Action, found) : null;

    private static void WriteOperation(StateChange change, JsonSaving saving)
    {
        var writer = saving.Writer;
        writer.WriteStartObject();
        writer.WriteString("op", change.Kind switch
        {
            ChangeKind.Add => "add",
            ChangeKind.Remove => "remove",
            ChangeKind.Move => "move",
            _ => "replace",
        });
        if (change.FromPath is { } from)
        {
            writer.WriteString("from", from);
        }

        writer.WriteString("path", change.Path);
        if (change.Kind is not (ChangeKind.Remove or ChangeKind.Move))
        {
            writer.WritePropertyName("value");
            if (change.Kind == ChangeKind.Clear)
            {
                writer.WriteRawValue(change.Record.IsOfArray ? "[]" : "{}");
            }
            else
            {
                change.Record.New!.Write(saving);
            }
        }

        writer.WriteEndObject();
    }

    private void WritePatch(JsonSaving saving)
    {
        saving.Writer.WriteStartArray();
        foreach (var change in Changes.Where(change => !change.IsTransient || saving.Options.IncludeTransient))
        {
            try
            {
                saving.Flaw(change.Record.Flaw);
                WriteOperation(change, saving);
            }
            catch (Exception error) when (saving.Unwind(error, JsonPointer.Parse(change.Path)))
            {
            }
        }

        saving.Writer.WriteEndArray();
    }
}
