using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>
/// A place that this writer and another have both changed. This writer's value is kept, unless <see cref="PersistOptions.OnConflict"/> chooses another.
/// The values are as they are saved, so they have no secrets.
/// </summary>
public sealed class MergeConflict
{
    private const int MaxShownLength = 200;

    private readonly string _description;

    internal MergeConflict(string path, ConflictKind kind, Part? original, Part? mine, Part? theirs)
    {
        (Path, Kind, Original, Mine, Theirs) = (path, kind, original?.ToNode(), mine?.ToNode(), theirs?.ToNode());
        _description = $"{DisplayText.OneLine(path.Length == 0 ? "/" : path)}: {Show(mine)} here and {Show(theirs)} elsewhere";
    }

    /// <summary>The JSON Pointer of the place, such as <c>/todos/3/title</c>.</summary>
    public string Path { get; }

    /// <summary>What the two did.</summary>
    public ConflictKind Kind { get; }

    /// <summary>The value that both started from. Null if that was null, or if both added the row or key.</summary>
    public JsonNode? Original { get; }

    /// <summary>This writer's value. Null if it is null or was removed.</summary>
    public JsonNode? Mine { get; }

    /// <summary>The other writer's value. Null if it is null or was removed.</summary>
    public JsonNode? Theirs { get; }

    /// <summary>The value that is not kept: <see cref="Mine"/> after <see cref="KeepTheirs"/>, and otherwise <see cref="Theirs"/>.</summary>
    public JsonNode? Lost => Choice == ConflictChoice.Theirs ? Mine : Theirs;

    internal ConflictChoice Choice { get; private set; }

    internal JsonNode? Chosen { get; private set; }

    /// <summary>Keeps the other writer's value or removal. Call it in <see cref="PersistOptions.OnConflict"/>.</summary>
    public void KeepTheirs() => Choice = ConflictChoice.Theirs;

    /// <summary>Keeps a value of your own in place of both. Call it in <see cref="PersistOptions.OnConflict"/>.</summary>
    public void Use(JsonNode? value) => (Choice, Chosen) = (ConflictChoice.Other, value);

    /// <summary>One line with the path, both values and the outcome.</summary>
    public override string ToString() => _description + Choice switch
    {
        ConflictChoice.Mine => "; the first is kept",
        ConflictChoice.Theirs => "; the second is kept",
        _ => "; neither is kept",
    };

    private static string Show(Part? value) =>
        value is null ? "removed" : DisplayText.OneLine(value.Text is { Length: > MaxShownLength } text ? text[..MaxShownLength] + "..." : value.Text);
}

internal enum ConflictChoice
{
    Mine,
    Theirs,
    Other,
}
