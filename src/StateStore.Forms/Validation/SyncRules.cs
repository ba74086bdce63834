using System.ComponentModel.DataAnnotations;

namespace StateStore.Forms;

/// <summary>The synchronous rules of one store, each as a selector of its own.</summary>
internal sealed class SyncRules
{
    private readonly IStore _store;
    private readonly RuleSet _rules;
    private readonly TrackedValue<int> _pass;
    private readonly Selection<ValidationError[]>[] _attributes;
    private readonly Selection<ValidationError[]>[] _all;

    public SyncRules(IStore store, RuleSet rules)
    {
        (_store, _rules, _pass) = (store, rules, new(store, 0));
        _attributes = [.. rules.Properties.Where(property => property.Attributes.Length > 0).Select(property => Rule([property.Name], () => Check(property)))];
        _all =
        [
            .. _attributes,
            .. rules.Methods.Select(method => Rule(method.Properties, () => method.Run(store))),
            .. HasClassRules ? [Rule([], CheckClass)] : Array.Empty<Selection<ValidationError[]>>(),
        ];
    }

    public bool HasClassRules => _rules.ClassAttributes.Count > 0 || _store is IValidatableObject;

    public IEnumerable<ValidationError> Errors => _all.SelectMany(rule => rule.Value);

    /// <summary>For what they read that is no state, such as the clock or the language.</summary>
    public void RunAgain() => _pass.Value++;

    private Selection<ValidationError[]> Rule(string[] properties, Func<object?> run) => new(
        _store,
        () =>
        {
            _ = _pass.Value;
            return RuleResults.Run(_store, properties, run);
        },
        ItemsComparer.Instance,
        $"the rule for {string.Join(", ", properties.DefaultIfEmpty("the whole store"))}");

    // An attribute's error belongs to its property, whatever members the result names.
    private List<string> Check(PropertyRules property) => AttributeRule
        .Run(property.Attributes, _store, property.Read(_store), Context(property.DisplayName?.Invoke(), property.Name))
        .ConvertAll(RuleResults.MessageOf);

    // As in the BCL's Validator, each stage may rely on the one before it having passed.
    private IEnumerable<ValidationResult>? CheckClass()
    {
        if (Array.Exists(_attributes, property => property.Value.Length > 0))
        {
            return null;
        }

        var context = Context(_rules.ClassDisplayName?.Invoke(), member: null);
        return AttributeRule.Run(_rules.ClassAttributes, _store, _store, context) is [_, ..] failed ? failed : (_store as IValidatableObject)?.Validate(context);
    }

    private ValidationContext Context(string? displayName, string? member) =>
        new(_store, string.IsNullOrEmpty(displayName) ? member ?? _store.GetType().Name : displayName, _store.GetScope().Services, items: null) { MemberName = member };
}
