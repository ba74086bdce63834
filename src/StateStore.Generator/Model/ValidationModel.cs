namespace StateStore.Generator.Model;

/// <summary>What a store that has <c>Validate = true</c>, or derives from one, adds to the rules of its base. Functions are C# text that names the store <c>store</c>.</summary>
/// <param name="PropertyName">Null if the base store's property serves, or the name is taken.</param>
/// <param name="ValidatedBase">The base store, if that is validated too.</param>
/// <param name="ImplementsErrorInfo">False if the user's class implements that interface itself.</param>
/// <param name="Properties">Its state, and the other properties that have rules.</param>
/// <param name="Class">The attributes of the class.</param>
/// <param name="Rules">Its <c>[Validates]</c> methods.</param>
internal sealed record ValidationModel(
    string? PropertyName, string? ValidatedBase, bool ImplementsErrorInfo, EquatableArray<ValidatedPropertyModel> Properties, AnnotationsModel Class, EquatableArray<RuleModel> Rules);

internal sealed record ValidatedPropertyModel(string Name, bool ReportsEdits, AnnotationsModel Annotations);

internal sealed record AnnotationsModel(string? DisplayName, EquatableArray<AttributeRuleModel> Attributes);

/// <summary>The runtime's <c>AttributeRule</c> says what these mean.</summary>
internal sealed record AttributeRuleModel(string Creation, bool IsLocalized = false, string? Count = null, string? Check = null);

/// <param name="Properties">The properties that it is for.</param>
/// <param name="Call">The expression that runs it.</param>
/// <param name="MayNameOthers">Whether it returns a <c>ValidationResult</c>.</param>
/// <param name="DebounceMs">Null unless it is async.</param>
/// <param name="Inputs">What an async rule depends on, as expressions inside the store.</param>
internal sealed record RuleModel(EquatableArray<string> Properties, string Call, bool MayNameOthers, int? DebounceMs, EquatableArray<string> Inputs);

/// <summary>What the setter of a validated store's property reports.</summary>
internal enum EditReport
{
    None,

    /// <summary>Each assignment is an edit.</summary>
    Always,

    /// <summary>Construction assigns it, in place of the type's default.</summary>
    UnlessFromDefault,

    /// <summary>Construction assigns it, in place of its initializer's value.</summary>
    UnlessFirst,
}
