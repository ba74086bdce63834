using System.Collections.Immutable;

namespace StateStore.Forms;

/// <summary>The errors of one store, without those of the stores that it holds. It exists from the first time that anyone looks.</summary>
internal sealed class OwnErrors
{
    private readonly IStore _store;
    private readonly RuleSet _rules;
    private readonly Visibility _visibility;
    private readonly SyncRules _syncRules;
    private readonly TrackedValue<ImmutableList<Added>> _added;

    // The holders whose rules have named one of this store's properties.
    private readonly TrackedValue<ImmutableList<OwnErrors>> _lenders;
    private readonly Selection<ValidationError[]> _shownOfOthers;
    private readonly Selection<ValidationError[]> _known;
    private readonly Selection<bool> _isPending;

    public OwnErrors(IStore store, RuleSet rules, Visibility visibility)
    {
        (_store, _rules, _visibility, _syncRules) = (store, rules, visibility, new(store, rules));
        (_added, _lenders) = (new(store, []), new(store, []));
        AsyncRules = [.. rules.AsyncMethods.Select(rule => new AsyncRule(store, rule, _syncRules, rule.Properties.DefaultIfEmpty("").Any(visibility.IsEdited)))];
        _shownOfOthers = Select(() => Found.Where(error => !ReferenceEquals(error.Store, store) && IsShown(error)));
        _known = Select(() => Found.Concat(AddedErrors).Concat(Lent));
        Shown = Select(() => Found.Where(IsShown).Concat(AddedErrors).Concat(Lent));
        _isPending = new(store, () => Array.Exists(AsyncRules, rule => rule.IsPending));
    }

    public AsyncRule[] AsyncRules { get; }

    public Selection<ValidationError[]> Shown { get; }

    public ValidationError[] Known => _known.Value;

    public bool IsPending => AsyncRules.Length > 0 && _isPending.Value;

    public IEnumerable<ValidationError> AddedErrors => _added.Value.Where(added => !added.HasChanged.Value).Select(added => added.Error);

    private IEnumerable<ValidationError> Found => _syncRules.Errors.Concat(AsyncRules.SelectMany(rule => rule.Errors));

    private IEnumerable<ValidationError> Lent => _lenders.Value.SelectMany(holder => holder._shownOfOthers.Value).Where(error => ReferenceEquals(error.Store, _store));

    public void Start()
    {
        _visibility.Start();
        Array.ForEach(AsyncRules, rule => rule.Start());
        if (_syncRules.HasClassRules || _rules.Methods.Exists(rule => rule.MayNameOthers) || _rules.AsyncMethods.Exists(rule => rule.MayNameOthers))
        {
            Changes.Listen(_shownOfOthers, Lend);
            if (_shownOfOthers.Value.Length > 0)
            {
                _ = _store.OutsideAsync(Lend);
            }
        }
    }

    /// <summary>Shows all errors, as they are now.</summary>
    public void Show()
    {
        _visibility.ShowAll();
        _syncRules.RunAgain();
    }

    public void Hide()
    {
        _added.Value = [];
        Array.ForEach(AsyncRules, rule => rule.Forget());
    }

    public void Add(ValidationError error)
    {
        var property = ReferenceEquals(error.Store, _store) ? _rules.Find(error.Property) : null;
        var hasChanged = Changes.Since(_store, () => property is null ? error.Store : property.Read(_store));
        _added.Value = _added.Value.RemoveAll(added => added.HasChanged.Value).Add(new(error, hasChanged));
    }

    /// <summary>Forgets the added errors that no edit of a property would take away.</summary>
    public void ForgetAddedOfWhole() => _added.Value = _added.Value.RemoveAll(added => added.Error.Property.Length == 0);

    private bool IsShown(ValidationError error) =>
        _visibility.ShowsAll || (ReferenceEquals(error.Store, _store) ? _visibility.IsEdited(error.Property) : IsEditedInside(error));

    // A store that isn't validated reports no edits.
    private bool IsEditedInside(ValidationError error) => error.Store is IValidatedStore ? StoreValidation.Of(error.Store).IsEdited(error.Property) : _visibility.IsEdited("");

    private void Lend() => _store.GetScope().Batch(() =>
    {
        foreach (var row in _shownOfOthers.Value.Select(error => StoreValidation.Of(error.Store).Own))
        {
            row._lenders.Value = row._lenders.Value.Contains(this) ? row._lenders.Value : row._lenders.Value.Add(this);
        }
    });

    private Selection<ValidationError[]> Select(Func<IEnumerable<ValidationError>> errors) => new(_store, () => [.. errors().Distinct()], ItemsComparer.Instance, "the errors of a store");

    private sealed record Added(ValidationError Error, Selection<bool> HasChanged);
}
