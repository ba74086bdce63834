using System.Text;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>The places that a load must leave alone, because they hold writes that are not saved yet.</summary>
internal sealed class KeptWrites
{
    private readonly Dictionary<string, (string[] Path, JsonArray? Rows)> _byPointer = [];

    public KeptWrites(IEnumerable<string> unsavedPaths, Func<JsonObject> readPresentState)
    {
        JsonObject? present = null;
        foreach (var path in unsavedPaths.Where(path => path.Length > 0).Select(path => JsonPointer.Parse(path)))
        {
            var (reached, rows) = Follow(present ??= readPresentState(), path);
            _byPointer[JsonPointer.Join(reached)] = (reached, rows);
        }
    }

    public IEnumerable<string[]> Paths => _byPointer.Values.Select(place => place.Path);

    public bool HasLists => _byPointer.Values.Any(place => place.Rows is not null);

    /// <summary>The pointers of the kept lists that lack a row which the saved state has there.</summary>
    public List<string> FindReplacedLists(JsonObject saved, Func<JsonNode?, byte[]> toUtf8)
    {
        return [.. _byPointer.Where(place => LacksRows(place.Value.Rows, Follow(saved, place.Value.Path).Rows)).Select(place => place.Key)];

        bool LacksRows(JsonArray? presentRows, JsonArray? savedRows) =>
            presentRows is not null && savedRows is not null && savedRows.Select(TextOf).Except(presentRows.Select(TextOf)).Any();

        string TextOf(JsonNode? row) => Encoding.UTF8.GetString(toUtf8(row));
    }

    // An index in memory says nothing about which saved item is meant, so a path ends at the first array.
    private static (string[] Reached, JsonArray? Rows) Follow(JsonNode? value, string[] path)
    {
        var length = 0;
        for (; length < path.Length && value is not JsonArray; length++)
        {
            value = (value as JsonObject)?[path[length]];
        }

        return (path[..length], value as JsonArray);
    }
}
