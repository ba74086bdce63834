using System.Collections;

namespace StateStore;

/// <summary>A list or view as the controls of one UI thread know it. Those see only this interface, so an app that never subscribes is trimmed of the rest.</summary>
internal interface IShownItems<T>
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

    /// <summary>The binding that a read through a non-generic interface has to agree with, if any.</summary>
    static IShownItems<T>? Here(object[] candidates)
    {
        IShownItems<T>? binding = null;
        foreach (var next in candidates)
        {
            binding = next is IShownItems<T> candidate && (candidate.IsRaisingHere || (binding is null && candidate.IsHome)) ? candidate : binding;
        }

        if (!ThreadState.IsInOperation)
        {
            return binding;
        }

        if (ThreadState.Current.Reader is not { IsPure: true })
        {
            binding?.OnBypassed();
        }

        return null;
    }
}
