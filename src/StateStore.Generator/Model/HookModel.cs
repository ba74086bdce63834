namespace StateStore.Generator.Model;

/// <summary>A setter hook: a partial method that the user implemented, and whose other part is the generator's to declare.</summary>
internal sealed record HookModel(HookKind Kind, string Name, string Declaration, bool IsStatic, bool IsObsolete);

internal enum HookKind
{
    Coerce,
    Changed,
    ChangedFromOld,
}
