using System.Runtime.CompilerServices;

namespace StateStore.Forms;

/// <summary>
/// The errors of a store, with those of its nested stores and rows. Reads are tracked like the store's own state, and are current inside any transaction or listener.
/// An error is <em>known</em> from the start, and <em>shown</em> once its property has been edited or <see cref="ValidateAsync"/> has been called.
/// </summary>
public sealed partial class StoreValidation
{
    private static readonly ConditionalWeakTable<IStore, StoreValidation> ByStore = [];

    private readonly IStore _store;
    private readonly RuleSet _rules;
    private readonly Visibility _visibility;
    private OwnErrors? _own;
    private Totals? _totals;

    private StoreValidation(IStore store)
    {
        (_store, _rules) = (store, (store as IValidatedStore)?.Rules ?? RuleSet.None);
        _visibility = new(store, _rules);
        _ = store.OnReset(HideOwn);
    }

    /// <summary>Whether no error is known, shown or not. An async rule that has not answered yet doesn't make it false.</summary>
    public bool IsValid => !All.HasErrors.Value;

    /// <summary>Whether an async rule is running, or waiting out its debounce time.</summary>
    public bool IsPending => All.IsPending.Value;

    /// <summary>All known errors, shown or not: the store's own, and then those of the stores inside it.</summary>
    public IReadOnlyList<ValidationError> Errors => All.Known.Value;

    /// <summary>Those of <see cref="Errors"/> that are shown. It suits a summary at the top of a form.</summary>
    public IReadOnlyList<ValidationError> ShownErrors => All.Shown.Value;

    internal OwnErrors Own => Volatile.Read(ref _own) ?? _store.GetScope().Untracked(() => _store.GetScope().Batch(CreateOwn));

    internal bool ShowsOwnErrors => Array.Exists(Own.Shown.Value, error => ReferenceEquals(error.Store, _store));

    private Totals All => LazyInitializer.EnsureInitialized(ref _totals, () => new(_store));

    /// <summary>The first message that is shown for a property, or null. XAML binds to it as <c>Validation[Name]</c>.</summary>
    public string? this[string property] => ErrorsOf(property) is [var first, ..] ? first : null;

    /// <summary>The validation of any store. One without <see cref="StoreAttribute.Validate"/> has no rules itself, but the stores inside it count.</summary>
    public static StoreValidation Of(IStore store)
    {
        ArgumentNullException.ThrowIfNull(store);
        return ByStore.GetValue(store, static store => new(store));
    }

    /// <summary>The messages that are shown for one of the store's own properties.</summary>
    /// <param name="property">Its name, or empty for the errors of the store as a whole.</param>
    public IReadOnlyList<string> ErrorsOf(string property)
    {
        ArgumentNullException.ThrowIfNull(property);
        return MessagesOf(Own.Shown.Value, property);
    }

    /// <summary>Whether the property has been edited since the store was made or its errors were last hidden, even if it has its first value again.</summary>
    /// <param name="property">Its name, or empty for any.</param>
    public bool IsEdited(string property)
    {
        ArgumentNullException.ThrowIfNull(property);
        _ = Own;
        return _visibility.IsEdited(property);
    }

    /// <summary>All known messages under paths such as <c>Lines[2].Quantity</c>, for a server to answer with. <see cref="AddErrors"/> takes them on the other side.</summary>
    public Dictionary<string, string[]> ToDictionary() => new Selection<Dictionary<string, string[]>>(_store, () =>
    {
        var paths = Ownership.Walk(_store).ToDictionary(owned => owned.Holder, ReferenceEqualityComparer.Instance);
        return Errors.GroupBy(error => paths.GetValueOrDefault(error.Store)?.PathOf(error.Property) ?? "", error => error.Message).ToDictionary(group => group.Key, group => group.ToArray());
    }).Value;

    internal static StoreValidation? IfAny(object holder) => holder is IStore store && ByStore.TryGetValue(store, out var validation) ? validation : null;

    internal void OnAssigned(string property, bool isSetByConstruction) => _visibility.OnAssigned(property, isSetByConstruction);

    private string[] MessagesOf(ValidationError[] errors, string property) =>
        [.. errors.Where(error => ReferenceEquals(error.Store, _store) && error.Property == property).Select(error => error.Message)];

    // It is there before it starts, since starting runs rules, and those may come back here. Other threads wait for the scope.
    private OwnErrors CreateOwn()
    {
        if (_own is null)
        {
            Volatile.Write(ref _own, new(_store, _rules, _visibility));
            _own.Start();
        }

        return _own;
    }

    /// <summary>What is gathered from the store and those inside it. Each part costs nothing until it is read.</summary>
    private sealed class Totals
    {
        public Totals(IStore store)
        {
            Members = new(
                store,
                () => [.. Ownership.Walk(store).Where(owned => owned.Parent is null || owned.Holder is IValidatedStore).Select(owned => Of((IStore)owned.Holder))],
                ItemsComparer.Instance,
                "the stores of a form");
            HasErrors = Gathering.Any(store, () => Members.Value, member => member.Own.Known.Length > 0);
            IsPending = Gathering.Any(store, () => Members.Value, member => member.Own.IsPending);
            Known = WithoutRepeats(Gathering.All(store, () => Members.Value, member => member.Own.Known));
            Shown = WithoutRepeats(Gathering.All(store, () => Members.Value, member => member.Own.Shown.Value));

            // A row has the errors that its holder's rules gave it, and so has the holder.
            Selection<IReadOnlyList<ValidationError>> WithoutRepeats(Selection<ValidationError[]> errors) =>
                new(store, () => [.. errors.Value.Distinct()], ItemsComparer.Instance, "the errors of a form");
        }

        public Selection<StoreValidation[]> Members { get; }

        public Selection<bool> HasErrors { get; }

        public Selection<bool> IsPending { get; }

        public Selection<IReadOnlyList<ValidationError>> Known { get; }

        public Selection<IReadOnlyList<ValidationError>> Shown { get; }
    }
}
