namespace StateStore;

/// <summary>Why state could not be loaded or saved.</summary>
public enum PersistenceFailure
{
    /// <summary>The storage threw. The load or save is tried again until it works.</summary>
    Storage,

    /// <summary>The saved data is malformed or doesn't fit the store. It has been set aside, and saving goes on.</summary>
    Damaged,

    /// <summary>A newer version of the app or of StateStore wrote the saved data. It is neither loaded nor overwritten.</summary>
    NewerVersion,

    /// <summary>The app needs changing: a limit is too low, a migration or merge failed, or the state has no JSON form. The saved data is untouched.</summary>
    Refused,

    /// <summary>A list was written before the first load ended, and has replaced saved rows. The old data is kept under another key, and saving goes on.</summary>
    Replaced,
}
