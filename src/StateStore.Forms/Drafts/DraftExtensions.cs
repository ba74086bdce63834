namespace StateStore.Forms;

/// <summary>Makes drafts of stores.</summary>
public static class DraftExtensions
{
    /// <summary>
    /// Makes a deep copy of the store to edit, in the same scope. No constructor, initializer or persistence runs for it, and its fields hold what the original's do.
    /// </summary>
    /// <remarks>
    /// A store that it only refers to is not copied: one in another scope, one in a <see cref="ByReferenceAttribute"/> property, a registered one in a property with a setter,
    /// one that a get-only property was given from outside, and one that holds this store. Plain values, arrays among them, are never looked into.
    /// </remarks>
    /// <exception cref="NotSupportedException">A store that has to be copied was compiled with StateStore 0.1.0.</exception>
    public static Draft<TStore> CreateDraft<TStore>(this TStore store)
        where TStore : class, IStore => new(store, create: null);

    /// <summary>Like the other overload, but copies the state into a new instance. It is for a store whose fields are tied to it, such as a command or a history.</summary>
    /// <param name="store">The store.</param>
    /// <param name="create">Constructs another store of the same class. A commit that waits for acceptance calls it again, and the draft disposes none of them.</param>
    /// <exception cref="ArgumentException">The function gave something else.</exception>
    public static Draft<TStore> CreateDraft<TStore>(this TStore store, Func<TStore> create)
        where TStore : class, IStore
    {
        ArgumentNullException.ThrowIfNull(create);
        return new(store, create);
    }
}
