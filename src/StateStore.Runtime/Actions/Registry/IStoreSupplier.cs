namespace StateStore;

/// <summary>Creates a scope's stores on first use. Each one it creates adds itself to the scope's registry.</summary>
internal interface IStoreSupplier
{
    /// <summary>Creates the stores that are of that type, or derive from it, and have that key.</summary>
    void Create(Type type, object? key);

    void CreateAll();
}
