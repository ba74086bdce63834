namespace StateStore;

/// <summary>The stages that were derived from one stage, for as long as something else keeps them alive. Safe from any thread.</summary>
internal sealed class StageCache
{
    private Entry?[] _buckets = new Entry?[4];
    private int _count;

    /// <summary>The stage that the same call gave before, or else a new one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TStage GetOrAdd<TSource, TStage>(in StageKey key, TSource source, Func<TSource, StageKey, TStage> create)
        where TStage : Stage
    {
        var (hash, buckets) = (key.Hash, Volatile.Read(ref _buckets));
        for (var entry = buckets[hash & (buckets.Length - 1)]; entry is not null; entry = entry.Next)
        {
            if (entry.Hash == hash && entry.Stage.TryGetTarget(out var stage) && stage.Key.Matches(key) && stage is TStage found)
            {
                return found;
            }
        }

        var created = create(source, key);
        Add(created, key);
        return created;
    }

    // Two threads may each add a stage for one key. Both work, and later calls find the newer.
    private void Add(Stage stage, in StageKey key)
    {
        stage.Key = key;
        if (!key.CanBeShared)
        {
            return;
        }

        lock (this)
        {
            if (_count >= _buckets.Length)
            {
                DropCollected();
            }

            Link(_buckets, key.Hash, new(stage));
        }
    }

    private void DropCollected()
    {
        List<Entry> alive = [];
        foreach (var first in _buckets)
        {
            for (var entry = first; entry is not null; entry = entry.Next)
            {
                if (entry.Stage.TryGetTarget(out _))
                {
                    alive.Add(entry);
                }
            }
        }

        var buckets = new Entry?[System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * alive.Count) + 4)];
        _count = 0;
        foreach (var entry in alive)
        {
            Link(buckets, entry.Hash, entry.Stage);
        }

        Volatile.Write(ref _buckets, buckets);
    }

    private void Link(Entry?[] buckets, int hash, WeakReference<Stage> stage)
    {
        ref var first = ref buckets[hash & (buckets.Length - 1)];
        first = new(hash, stage, first);
        _count++;
    }

    private sealed class Entry(int hash, WeakReference<Stage> stage, Entry? next)
    {
        public int Hash => hash;

        public WeakReference<Stage> Stage => stage;

        public Entry? Next => next;
    }
}
