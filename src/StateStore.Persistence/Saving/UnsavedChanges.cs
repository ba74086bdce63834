using System.Diagnostics;

namespace StateStore;

/// <summary>
/// What has been written since the last save. It hears of writes as they commit, where a listener might be held back
/// or posted, and so miss a load or the end of the scope. The store's gate must be held for all of it.
/// </summary>
internal sealed class UnsavedChanges : IDisposable
{
    private readonly CommitListener _listener;
    private Period _beingSaved = new();
    private Period _newer = new();

    public UnsavedChanges(IStore store, StateSerializer serializer, Action onChanged) => _listener = new(store, Wants, (writes, _) =>
    {
        var hasSaved = false;
        foreach (var change in writes.SelectMany(places => places).Where(serializer.IsSaved))
        {
            _newer.Lists.Add(change);
            _newer.HasWrites = hasSaved = true;
        }

        if (hasSaved)
        {
            onChanged();
        }
    });

    /// <summary>The origin with which this store's transactions are taken back. To any other persistence, that is a change like any other.</summary>
    public ChangeOrigin RevokeOrigin { get; } = new("Undo unsaved transaction") { Undo = UndoMode.Skip };

    public bool Any => _beingSaved.HasWrites || _newer.HasWrites;

    /// <summary>Whether there are writes that someone else saves.</summary>
    public bool HasWritesOfPeers => _beingSaved.HasWritesOfPeers || _newer.HasWritesOfPeers;

    public ListChanges Lists
    {
        get
        {
            var both = new ListChanges();
            both.Add(_beingSaved.Lists);
            both.Add(_newer.Lists);
            return both;
        }
    }

    private bool IsIgnoring { get; set; }

    /// <summary>Runs writes that are the storage's, or that are stored or taken back by whoever makes them.</summary>
    public void Ignoring(Action writes)
    {
        Debug.Assert(ThreadState.IsInOperation, "The store's gate must be held.");
        IsIgnoring = true;
        try
        {
            writes();
        }
        finally
        {
            IsIgnoring = false;
        }
    }

    /// <summary>Counts the present state as changed, although nothing was written.</summary>
    public void Add() => _newer.HasWrites = true;

    /// <summary>If the save fails, its changes simply stay.</summary>
    public void BeginSave()
    {
        Debug.Assert(ThreadState.IsInOperation, "The store's gate must be held.");
        _beingSaved = new() { Lists = Lists, HasWrites = Any, HasWritesOfPeers = HasWritesOfPeers };
        _newer = new();
    }

    /// <returns>Whether anything has changed since <see cref="BeginSave"/>.</returns>
    public bool EndSave()
    {
        Debug.Assert(ThreadState.IsInOperation, "The store's gate must be held.");
        _beingSaved = new();
        return _newer.HasWrites;
    }

    /// <summary>Call it when the store holds just what the storage does.</summary>
    public void ForgetWritesOfPeers() => _beingSaved.HasWritesOfPeers = _newer.HasWritesOfPeers = false;

    public void Dispose() => _listener.Dispose();

    private bool Wants(ChangeOrigin? origin)
    {
        _newer.HasWritesOfPeers |= !IsIgnoring && origin?.TriggersSave == false;
        return !IsIgnoring && origin != RevokeOrigin && origin?.TriggersSave != false;
    }

    private sealed class Period
    {
        public ListChanges Lists { get; init; } = new();

        public bool HasWrites { get; set; }

        public bool HasWritesOfPeers { get; set; }
    }
}
