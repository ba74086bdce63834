using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>The items of an <see cref="IDerivedCollection"/> for one reader, who learns how they changed. Guarded by the gate of its home.</summary>
internal interface IFollowedItems<T>
{
    ScopeMember Home { get; }

    /// <summary>Brings the items up to date, as an input of the running evaluation.</summary>
    /// <returns>Why that failed, which leaves them as they were.</returns>
    ExceptionDispatchInfo? CatchUp(ThreadState thread);

    T[] ToArray();

    /// <summary>Hands over the changes since the last call.</summary>
    /// <returns>Null if there were more than <see cref="ItemChange.MaxAnnounced"/>.</returns>
    List<ItemChange<T>>? TakeChanges();
}
