namespace StateStore;

/// <summary>A store in a scope's registry.</summary>
public sealed class StoreEntry
{
    internal StoreEntry(IStore store, string name, object? key) => (Store, Name, Key) = (store, name, key);

    /// <summary>The store.</summary>
    public IStore Store { get; }

    /// <summary>The name it was registered under.</summary>
    public string Name { get; }

    /// <summary>What tells it from other stores of the same name, or null.</summary>
    public object? Key { get; }

    /// <summary>The name, followed by the key in square brackets if there is one. The registry finds a store by this text too.</summary>
    public override string ToString() => Key is null ? Name : FormattableString.Invariant($"{Name}[{Key}]");
}
