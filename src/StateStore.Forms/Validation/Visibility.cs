using System.Collections.Immutable;

namespace StateStore.Forms;

/// <summary>Which properties of one store have been edited, and so which errors are shown.</summary>
internal sealed class Visibility(IStore store, RuleSet rules)
{
    private readonly TrackedValue<Marks> _marks = new(store, new([], ShowsAll: false, Watched: null));

    // A selector may be the first to look, and it can't write the marks.
    private Dictionary<string, Selection<bool>>? _firstWatched;
    private HashSet<string>? _constructed;

    public bool ShowsAll => _marks.Value.ShowsAll;

    /// <summary>Begins to follow the properties that change other than by assignment, such as lists and selectors.</summary>
    /// <remarks>Whether an earlier edit has changed a selector can't be known any more, so it counts as having done so.</remarks>
    public void Start() => _firstWatched = Watch(hasMissedEdits: !_marks.Value.Assigned.IsEmpty);

    public void OnAssigned(string property, bool isSetByConstruction)
    {
        // Nothing shows where a plain 'new' ends. But nobody has looked at the errors by then.
        var isConstruction = isSetByConstruction && _firstWatched is null && (_constructed ??= []).Add(property);
        if (!isConstruction && !_marks.Value.Assigned.Contains(property))
        {
            _marks.Value = _marks.Value with { Assigned = _marks.Value.Assigned.Add(property) };
        }
    }

    /// <param name="property">Empty for any.</param>
    public bool IsEdited(string property)
    {
        var (assigned, _, watched) = _marks.Value;
        watched ??= _firstWatched ?? [];
        return property.Length == 0
            ? !assigned.IsEmpty || watched.Values.Any(changed => changed.Value)
            : assigned.Contains(property) || watched.GetValueOrDefault(property)?.Value == true;
    }

    public void ShowAll() => _marks.Value = _marks.Value with { ShowsAll = true };

    public void HideAll() => _marks.Value = new([], ShowsAll: false, _firstWatched is null ? null : Watch(hasMissedEdits: false));

    private Dictionary<string, Selection<bool>> Watch(bool hasMissedEdits)
    {
        string[][] subjects = [.. rules.Methods.Select(method => method.Properties), .. rules.AsyncMethods.Select(method => method.Properties)];
        var concernsAll = rules.ClassAttributes.Count > 0 || store is System.ComponentModel.DataAnnotations.IValidatableObject || Array.Exists(subjects, names => names.Length == 0);
        return rules.Properties
            .Where(property => concernsAll || property.Attributes.Length > 0 || Array.Exists(subjects, names => names.Contains(property.Name)))
            .Where(property => !property.ReportsEdits || StateParts.KindOf(property.Read(store)) != StateKind.Value)
            .ToDictionary(property => property.Name, property => hasMissedEdits && !property.ReportsEdits ? new(store, static () => true) : Changes.Since(store, () => property.Read(store)));
    }

    private sealed record Marks(ImmutableHashSet<string> Assigned, bool ShowsAll, Dictionary<string, Selection<bool>>? Watched);
}
