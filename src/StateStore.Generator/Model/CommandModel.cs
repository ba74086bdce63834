namespace StateStore.Generator.Model;

/// <summary>How an action becomes an <c>ICommand</c>.</summary>
/// <param name="Condition">The store's <c>CanName</c> member, if it has one.</param>
/// <param name="IsConditionForbidden">Whether only obsolete code may use that member.</param>
/// <param name="ParsableType">The type to read text as, if the argument's is an <c>IParsable</c>.</param>
internal sealed record CommandModel(ConditionKind Condition, bool IsConditionForbidden, string? ParsableType);

internal enum ConditionKind
{
    None,
    Property,
    Method,
    MethodOfArgument,
}
