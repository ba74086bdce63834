using System.Diagnostics;

namespace StateStore;

/// <summary>
/// The paths written since the last save. It hears of them as they commit, where a listener might be held back
/// or posted, and so miss a load or the end of the scope. The store's gate must be held for all of it.
/// </summary>
internal sealed class UnsavedChanges : IDisposable
{
    private readonly HashSet<string> _beingSaved = [];
    private readonly HashSet<string> _newer = [];
    private readonly CommitListener _listener;

    public UnsavedChanges(IStore store, StateSerializer serializer, Action onChanged) => _listener = new(store, origin => origin != serializer.Origin && origin?.TriggersSave != false, (writes, _) =>
    {
        var saved = writes.SelectMany(places => places).Where(serializer.IsSaved).ToList();
        _newer.UnionWith(saved.Select(change => change.StablePath));
        if (saved.Count > 0)
        {
            onChanged();
        }
    });

    public IEnumerable<string> Paths => _beingSaved.Concat(_newer);

    /// <summary>If the save fails, its paths simply stay.</summary>
    public void BeginSave()
    {
        Debug.Assert(ThreadState.IsInOperation, "The store's gate must be held.");
        _beingSaved.UnionWith(_newer);
        Forget(_newer);
    }

    /// <returns>Whether anything has changed since <see cref="BeginSave"/>.</returns>
    public bool EndSave()
    {
        Debug.Assert(ThreadState.IsInOperation, "The store's gate must be held.");
        Forget(_beingSaved);
        return _newer.Count > 0;
    }

    public void Dispose() => _listener.Dispose();

    private static void Forget(HashSet<string> paths)
    {
        paths.Clear();
        paths.TrimExcess();
    }
}
