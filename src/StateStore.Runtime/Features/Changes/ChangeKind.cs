namespace StateStore;

/// <summary>What a <see cref="StateChange"/> did.</summary>
public enum ChangeKind
{
    /// <summary>A property, item or key got another value.</summary>
    Replace,

    /// <summary>An item or key was added.</summary>
    Add,

    /// <summary>An item or key was removed.</summary>
    Remove,

    /// <summary>An item moved within its list.</summary>
    Move,

    /// <summary>A collection of several items was emptied. The old value is a list of them, as key-value pairs for a dictionary.</summary>
    Clear,
}
