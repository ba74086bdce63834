namespace StateStore.CompilerServices;

/// <summary>What the declaration of a state property says about it. For generated code only.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum StateTraits
{
    /// <summary>Nothing special.</summary>
    None = 0,

    /// <summary>It is marked <see cref="TransientAttribute"/>.</summary>
    Transient = 1,

    /// <summary>It is marked <see cref="SecretAttribute"/>.</summary>
    Secret = 2,

    /// <summary>It has a public <c>set</c> accessor.</summary>
    PublicSetter = 4,

    /// <summary>It has neither <c>set</c> nor <c>init</c>.</summary>
    GetOnly = 8,

    /// <summary>The stores in it belong elsewhere.</summary>
    Reference = 16,
}
