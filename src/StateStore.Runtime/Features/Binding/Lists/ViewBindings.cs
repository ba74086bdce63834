using System.Collections.Specialized;

namespace StateStore;

/// <summary>The bindings of one live view: one for each context that has handlers.</summary>
internal sealed class ViewBindings<T>(ScopeMember home)
{
    // Replaced under the gate.
    private object[] _bindings = [];

    // What a thread with no binding last saw. It may be a control that is about to subscribe.
    private int _unboundReader;
    private long _unboundVersion;

    public IShownItems<T>? Here() => IShownItems<T>.Here(_bindings);

    public void OnUnboundRead(long version) => (_unboundReader, _unboundVersion) = (Environment.CurrentManagedThreadId, version);

    public void Add(NotifyCollectionChangedEventHandler handler, object view, Func<IFollowedItems<T>> follow, Func<long> readVersion)
    {
        Operation.Read(home, 0, (_, thread) =>
        {
            using var untracked = new UntrackedReads(thread);
            ItemsBinding<T>.Add(_bindings, handler, context => Open(context, thread));
            return default(NoResult);
        });

        ViewBinding<T> Open(HandlerContext? context, ThreadState thread)
        {
            var hasMissedChanges = context is not null && _unboundReader == Environment.CurrentManagedThreadId && _unboundVersion != readVersion();
            var binding = ViewBinding<T>.Open(view, context, follow(), thread);
            (_bindings, _unboundReader) = ([.. _bindings, binding], 0);
            if (hasMissedChanges)
            {
                binding.StartWithReset(thread);
            }

            return binding;
        }
    }

    public void Remove(NotifyCollectionChangedEventHandler handler)
    {
        using var operation = Operation.Enter(home);
        if (ItemsBinding<T>.Remove(_bindings, handler) is { } ended)
        {
            _bindings = Array.FindAll(_bindings, other => other != ended);
        }
    }
}
