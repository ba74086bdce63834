using System.Globalization;

namespace StateStore;

/// <summary>One property, item or entry of a store or tracked collection, as <see cref="StateParts"/> reads and writes it.</summary>
/// <param name="key">The index in a list, the key in a dictionary, or the item of a set. For a property, the key of a part that was read.</param>
/// <param name="value">What it holds.</param>
[SuppressMessage("Performance", "CA1815", Justification = "What counts as the same value is the caller's to decide.")]
public readonly struct StatePart(object key, object? value)
{
    /// <summary>The index in a list, the key in a dictionary, or the item of a set. For a property it is an object that stands for that property.</summary>
    public object Key => key;

    /// <summary>What it holds.</summary>
    public object? Value => value;

    /// <summary>The name of the property, or null for a part of a collection.</summary>
    public string? PropertyName => (key as StateProperty)?.Name;

    /// <summary>Whether it is a <see cref="SecretAttribute"/> property, whose value must not be shown or logged.</summary>
    public bool IsSecret => Has(StateTraits.Secret);

    /// <summary>Whether it is a <see cref="TransientAttribute"/> property.</summary>
    public bool IsTransient => Has(StateTraits.Transient);

    /// <summary>Whether it is a property with no <c>set</c> or <c>init</c> accessor.</summary>
    public bool IsGetOnly => Has(StateTraits.GetOnly);

    /// <summary>Whether it is a property that is declared to refer to stores which belong elsewhere: marked <c>[ByReference]</c>, or get-only and given a store from outside.</summary>
    public bool IsReference => Has(StateTraits.Reference);

    /// <summary>What a tool shows of a store or tracked collection: its parts, untracked, without properties that a derived class replaces. Null for any other value.</summary>
    internal static StatePart[]? Of(object? value)
    {
        if (StateNode.Of(value) is not { } node)
        {
            return null;
        }

        using var untracked = new UntrackedReads(ThreadState.Current);
        var parts = StateParts.Read(node.Facade);
        return node is StoreNode ? [.. parts.GroupBy(part => part.PropertyName, (_, sameName) => sameName.Last())] : parts;
    }

    /// <summary>How C# would reach the part with that key, such as <c>.Title</c> or <c>[3]</c>.</summary>
    internal static string Accessor(object key) => key is StateProperty property ? $".{property.Name}" : $"[{Literal(key)}]";

    /// <summary>A plain value on one line, much as C# would write it.</summary>
    internal static string Literal(object? value) => DisplayText.OneLine(value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        bool flag => flag ? "true" : "false",
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    });

    private bool Has(StateTraits trait) => key is StateProperty property && (property.Traits & trait) != 0;
}
