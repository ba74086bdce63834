namespace StateStore.CompilerServices;

/// <summary>How a state property gets its value in a new store. For generated code only.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ResetTraits
{
    /// <summary>From its initializer, or else it is the default.</summary>
    None = 0,

    /// <summary>From an initializer that is not run again, so the value has to be remembered.</summary>
    Remembered = 1,

    /// <summary>Every constructor of the class assigns it once, or some constructor does if it is get-only.</summary>
    Assigned = 2,

    /// <summary>It is <c>required</c>.</summary>
    Required = 4,

    /// <summary>It has an <c>init</c> accessor.</summary>
    Init = 8,

    /// <summary>The value is made for this store, and not handed in.</summary>
    Own = 16,

    /// <summary>The value is a store that was only constructed, so it is as new once it has been reset itself.</summary>
    Nested = 32,

    /// <summary>Assigning it runs a hook that may change other state.</summary>
    Cascades = 64,
}
