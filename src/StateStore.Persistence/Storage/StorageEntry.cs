namespace StateStore;

/// <summary>What a key held at one moment.</summary>
/// <param name="data">The data, which must not change afterwards.</param>
/// <param name="tag">What the storage recognizes this entry by, if not by its data.</param>
public sealed class StorageEntry(ReadOnlyMemory<byte> data, string? tag = null)
{
    /// <summary>The data.</summary>
    public ReadOnlyMemory<byte> Data => data;

    /// <summary>What the storage recognizes this entry by, such as an ETag or a row version. Null if it compares the data.</summary>
    public string? Tag => tag;
}
