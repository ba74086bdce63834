namespace StateStore;

/// <summary>Why state could not be loaded or saved.</summary>
public enum PersistenceFailure
{
    /// <summary>The storage threw. A load or save is tried again until it works, unless <c>PersistAsync</c> has thrown or the persistence has ended.</summary>
    Storage,

    /// <summary>The saved data is malformed or doesn't fit the store. It has been set aside, and saving goes on.</summary>
    Damaged,

    /// <summary>A newer version of the app or of StateStore wrote the saved data. It is neither loaded nor overwritten.</summary>
    NewerVersion,

    /// <summary>The app needs changing: a limit is too low, a migration or merge failed, or the state has no JSON form. The saved data is untouched.</summary>
    Refused,

    /// <summary>Never reported. It is here so that code written for 0.1.0 compiles.</summary>
    Replaced,

    /// <summary>Another writer changed the same place, and one of the two values was lost. The merge is done, and saving goes on.</summary>
    Conflict,

    /// <summary>Other writers came first <see cref="PersistOptions.MaxContendedAttempts"/> times. A save is tried again later, and a transaction is undone.</summary>
    Contended,

    /// <summary>The storage never said whether a transaction was stored. It is undone in memory, and comes back with a later load if it was.</summary>
    /// <remarks>
    /// A key keeps the receipts of its last 32 writers. If more have written before the answer is known, a transaction fails this way too, and a save counts
    /// additions that are equal on both sides once.
    /// </remarks>
    Unconfirmed,

    /// <summary>The saved state has null where the store's annotations forbid it. It is loaded as it is, and saving goes on.</summary>
    UnexpectedNull,

    /// <summary>The storage's server refuses or drops change notifications, so other writers' changes arrive late. Loading and saving go on, and lose nothing.</summary>
    NotWatching,
}
