using System.Globalization;

namespace StateStore;

/// <summary>One property, item or entry of a store or tracked collection.</summary>
/// <param name="Key">The <see cref="StateProperty"/>, the index, the key, or a set's item.</param>
/// <param name="Value">What it holds.</param>
internal readonly record struct StatePart(object Key, object? Value)
{
    public bool IsSecret => Key is StateProperty property && property.Traits.HasFlag(StateTraits.Secret);

    /// <summary>All the state that a store or tracked collection holds directly, secret and ignored properties included. Null for any other value.</summary>
    public static StatePart[]? Of(object? value)
    {
        if (StateNode.Of(value) is not { } node)
        {
            return null;
        }

        return Operation.Read(node, node, static (node, _) => node is StoreNode store
            ? Array.ConvertAll(store.Shape.Layout.Properties, property => new StatePart(property.State, property.SlotIn(store).Value))
            : ((IInspectable)node.Facade).Parts());
    }

    /// <summary>How C# would reach the part with that key, such as <c>.Title</c> or <c>[3]</c>.</summary>
    public static string Accessor(object key) => key is StateProperty property ? $".{property.Name}" : $"[{Literal(key)}]";

    /// <summary>A plain value on one line, much as C# would write it.</summary>
    public static string Literal(object? value) => DisplayText.OneLine(value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        bool flag => flag ? "true" : "false",
        DateTime or DateTimeOffset or DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    });
}

/// <summary>A tracked collection, for code that doesn't know the type of its items.</summary>
internal interface IInspectable
{
    StatePart[] Parts();
}
