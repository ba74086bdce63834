namespace StateStore;

/// <summary>
/// The graph nodes of single keys. The table lists one only while it is observed, so looking up many different
/// keys leaves nothing behind. An unlisted one finds its version by looking the key up.
/// </summary>
internal sealed class KeySources<TKey, TValue>(TableNode<TKey, TValue> node)
    where TKey : notnull
{
    private readonly Dictionary<TKey, KeySource> _observed = new(node.Table.Comparer);

    private TableNode<TKey, TValue> Node => node;

    public Source For(TKey key, Edge? expectedInput)
    {
        var source = expectedInput?.Source is KeySource expected && expected.Owner == this && _observed.Comparer.Equals(expected.Key, key)
            ? expected
            : _observed.GetValueOrDefault(key) ?? new KeySource(this, key);
        source.Pull();
        return source;
    }

    public void Mark(TKey key, ThreadState thread) => MarkChain(_observed.GetValueOrDefault(key), thread);

    public void MarkAll(ThreadState thread)
    {
        foreach (var first in _observed.Values)
        {
            MarkChain(first, thread);
        }
    }

    private static void MarkChain(KeySource? first, ThreadState thread)
    {
        for (var source = first; source is not null; source = source.Next)
        {
            Marking.MarkSubscribers(source, thread);
        }
    }

    // Readers that were unobserved when they read a key each made their own source, so one key can have a chain of them.
    private sealed class KeySource(KeySources<TKey, TValue> owner, TKey key) : Source(owner.Node, SourceKind.Pulled)
    {
        private KeySource? _previous;

        public KeySources<TKey, TValue> Owner => owner;

        public TKey Key => key;

        public KeySource? Next { get; private set; }

        public override void Pull() => Version = owner.Node.Table.Find(key)?.Version ?? 0;

        public override void OnObserved()
        {
            Next = owner._observed.GetValueOrDefault(key);
            Next?._previous = this;
            owner._observed[key] = this;
            Pull();
        }

        public override void OnUnobserved()
        {
            Next?._previous = _previous;
            if (_previous is not null)
            {
                _previous.Next = Next;
            }
            else if (Next is not null)
            {
                owner._observed[key] = Next;
            }
            else
            {
                owner._observed.Remove(key);
            }

            (_previous, Next) = (null, null);
        }
    }
}
