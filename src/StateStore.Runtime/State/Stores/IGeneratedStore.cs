namespace StateStore.CompilerServices;

/// <summary>How the runtime reaches into a store. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedStore : IStore
{
    /// <summary>The runtime's part of this instance.</summary>
    StoreNode Node { get; }

    /// <summary>The members of the most derived store class.</summary>
    StoreShape Shape { get; }
}
