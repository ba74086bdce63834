namespace StateStore;

/// <summary>What a value in state is.</summary>
public enum StateKind
{
    /// <summary>Null or a plain value, which is never looked into.</summary>
    Value,

    /// <summary>A store.</summary>
    Store,

    /// <summary>A <see cref="StoreList{T}"/>.</summary>
    List,

    /// <summary>A <see cref="StoreSet{T}"/>.</summary>
    Set,

    /// <summary>A <see cref="StoreDictionary{TKey, TValue}"/>.</summary>
    Dictionary,
}
