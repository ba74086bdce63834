using System.Globalization;

namespace StateStore.Forms;

/// <summary>A store or tracked collection that is part of a root, and the first place at which it was found.</summary>
internal sealed class Owned(object holder, Owned? parent = null, StatePart part = default)
{
    public object Holder => holder;

    public Owned? Parent => parent;

    /// <summary>The part of the parent that has it.</summary>
    public StatePart Part => part;

    public bool IsTransient { get; } = part.IsTransient || parent?.IsTransient == true;

    /// <summary>Whether it is a collection whose stores belong elsewhere.</summary>
    public bool HasReferences { get; } = holder is not IStore && (part.IsReference || parent?.HasReferences == true);

    private bool IsSecret { get; } = part.IsSecret || parent?.IsSecret == true;

    /// <summary>The way to it from the root, such as <c>Lines[2]</c>.</summary>
    public string Path => parent?.PathOf(part) ?? "";

    /// <summary>The way to one of its parts. It stops at a secret, since a key may give that away.</summary>
    public string PathOf(StatePart inner) => inner.PropertyName is { } name ? PathOf(name)
        : IsSecret ? Path
        : $"{Path}[{(inner.Key is IStore ? "" : Convert.ToString(inner.Key, CultureInfo.InvariantCulture))}]";

    /// <param name="property">Empty for the store as a whole.</param>
    public string PathOf(string property) => IsSecret || property.Length == 0 ? Path : parent is null ? property : $"{Path}.{property}";
}
