using System.Collections;

namespace StateStore;

/// <summary>A list as the controls of one UI thread know it. The list sees only this interface, so an app that never subscribes is trimmed of the rest.</summary>
internal interface IListBinding<T> : IEditRecorder
{
    /// <summary>Whether this thread is raising its events.</summary>
    bool IsRaisingHere { get; }

    /// <summary>Whether this is the context its handlers subscribed on.</summary>
    bool IsHome { get; }

    /// <summary>The items as the events raised so far describe them.</summary>
    ReadOnlySpan<T> Items { get; }

    IEnumerator Enumerate();

    /// <summary>Notes that what may be a control has seen the real items.</summary>
    void OnBypassed();

    /// <summary>Makes a control's edit of one item to the real list. The index counts in <see cref="Items"/>.</summary>
    void Edit(int index, int removeCount, T[] added);

    /// <summary>Empties the real list for a control.</summary>
    void Clear();
}
