namespace StateStore.Forms.CompilerServices;

/// <summary>The rules of one store class, with those it inherits. For generated code only.</summary>
/// <param name="inherited">Those of the nearest validated base store.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RuleSet(RuleSet? inherited)
{
    internal static RuleSet None { get; } = new(inherited: null);

    internal List<PropertyRules> Properties { get; } = [.. inherited?.Properties ?? []];

    internal List<AttributeRule> ClassAttributes { get; } = [.. inherited?.ClassAttributes ?? []];

    internal Func<string?>? ClassDisplayName { get; private set; } = inherited?.ClassDisplayName;

    internal List<MethodRule> Methods { get; } = [.. inherited?.Methods ?? []];

    internal List<AsyncMethodRule> AsyncMethods { get; } = [.. inherited?.AsyncMethods ?? []];

    /// <summary>Describes a property, in place of an inherited one of that name.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="read">Reads it.</param>
    /// <param name="reportsEdits">Whether its setter calls <see cref="ValidatedStore.OnAssigned"/>.</param>
    /// <param name="displayName">Gives what messages call it.</param>
    /// <param name="attributes">Its validation attributes.</param>
    public RuleSet Property(string name, Func<IStore, object?> read, bool reportsEdits, Func<string?>? displayName, params AttributeRule[] attributes)
    {
        Properties.RemoveAll(property => property.Name == name);
        Properties.Add(new(name, read, reportsEdits, displayName, attributes));
        return this;
    }

    /// <summary>Describes the attributes of the class itself.</summary>
    public RuleSet Class(Func<string?>? displayName, params AttributeRule[] attributes)
    {
        ClassDisplayName = displayName ?? ClassDisplayName;
        ClassAttributes.AddRange(attributes);
        return this;
    }

    /// <summary>Describes a synchronous <c>[Validates]</c> method.</summary>
    /// <param name="properties">The properties that it is for.</param>
    /// <param name="mayNameOthers">Whether its results can name other members.</param>
    /// <param name="run">Calls it.</param>
    public RuleSet Method(string[] properties, bool mayNameOthers, Func<IStore, object?> run)
    {
        Methods.Add(new(properties, mayNameOthers, run));
        return this;
    }

    /// <summary>Describes an async <c>[Validates]</c> method.</summary>
    /// <param name="properties">The properties that it is for.</param>
    /// <param name="mayNameOthers">Whether its results can name other members.</param>
    /// <param name="debounceMs">How long its inputs must have been still.</param>
    /// <param name="run">Calls it.</param>
    /// <param name="inputs">Gives functions that read what it depends on.</param>
    public RuleSet AsyncMethod(string[] properties, bool mayNameOthers, int debounceMs, Func<IStore, CancellationToken, Task<object?>> run, Func<IStore, Func<object?>[]> inputs)
    {
        AsyncMethods.Add(new(properties, mayNameOthers, TimeSpan.FromMilliseconds(debounceMs), run, inputs));
        return this;
    }

    internal PropertyRules? Find(string name) => Properties.Find(property => property.Name == name);
}

internal sealed record PropertyRules(string Name, Func<IStore, object?> Read, bool ReportsEdits, Func<string?>? DisplayName, AttributeRule[] Attributes);

internal sealed record MethodRule(string[] Properties, bool MayNameOthers, Func<IStore, object?> Run);

internal sealed record AsyncMethodRule(string[] Properties, bool MayNameOthers, TimeSpan Debounce, Func<IStore, CancellationToken, Task<object?>> Run, Func<IStore, Func<object?>[]> Inputs);
