using System.Text;

namespace StateStore;

/// <summary>
/// What this writer did to which lists. JSON alone can't tell an edited row without an id from a removed and an added one.
/// Indexes shift, so the lists inside the rows of one list count as one.
/// </summary>
internal sealed class ListChanges
{
    private readonly HashSet<string> _reshaped = [];
    private readonly HashSet<string> _edited = [];

    public void Add(StateChange change)
    {
        var path = WithoutIndexes(change.Path);
        if (change.Kind == ChangeKind.Clear || (change.Kind != ChangeKind.Replace && path.EndsWith("/*", StringComparison.Ordinal)))
        {
            _reshaped.Add(path = change.Kind == ChangeKind.Clear ? path : path[..^2]);
        }

        for (var end = path.IndexOf("/*", StringComparison.Ordinal); end >= 0; end = path.IndexOf("/*", end + 1, StringComparison.Ordinal))
        {
            _edited.Add(path[..end]);
        }
    }

    public void Add(ListChanges other)
    {
        _reshaped.UnionWith(other._reshaped);
        _edited.UnionWith(other._edited);
    }

    /// <summary>Whether rows were added, removed or moved, and whether any was assigned or changed inside.</summary>
    public (bool IsReshaped, bool IsEdited) Of(string pointer) => WithoutIndexes(pointer) is var path ? (_reshaped.Contains(path), _edited.Contains(path)) : default;

    private static string WithoutIndexes(string pointer)
    {
        if (!pointer.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return pointer;
        }

        var path = new StringBuilder();
        foreach (var range in pointer.AsSpan(1).Split('/'))
        {
            var segment = pointer.AsSpan(1)[range];
            path.Append('/').Append(segment.IsEmpty || segment.ContainsAnyExceptInRange('0', '9') ? segment : "*");
        }

        return path.ToString();
    }
}
