namespace StateStore.Forms.CompilerServices;

/// <summary>A store that has <see cref="StoreAttribute.Validate"/>. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IValidatedStore : IStore
{
    /// <summary>The rules of the most derived store class.</summary>
    RuleSet Rules { get; }
}
