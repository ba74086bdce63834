using System.Collections.Specialized;

namespace StateStore;

// A binding lasts from the first handler on its context to the last.
internal sealed partial class ListBinding<T>
{
    public static void Add(ListNode<T> list, NotifyCollectionChangedEventHandler handler)
    {
        var context = HandlerContext.Capture();
        using var operation = Operation.Enter(list);
        var known = list.Recorders.OfType<ListBinding<T>>().FirstOrDefault(binding => context is null ? binding._context is null : binding.IsHome);

        // The binding itself gets to the context, so its handlers need none.
        (known ?? Open(list, context, operation.Thread))._handlers.Add(handler, context: null);
    }

    public static void Remove(ListNode<T> list, NotifyCollectionChangedEventHandler handler)
    {
        using var operation = Operation.Enter(list);
        foreach (var binding in list.Recorders.OfType<ListBinding<T>>().OrderByDescending(binding => binding.IsHome))
        {
            if (binding._handlers.Remove(handler) is null)
            {
                continue;
            }

            if (binding._handlers.Count == 0)
            {
                list.Recorders = Array.FindAll(list.Recorders, other => other != binding);
                binding.Dispose();
            }

            return;
        }
    }

    private static ListBinding<T> Open(ListNode<T> list, HandlerContext? context, ThreadState thread)
    {
        var binding = new ListBinding<T>(list, context);
        new InputCursor(binding).Add(list.Contents, list.Contents.Version, thread);

        // Some controls copy the items first and subscribe afterwards, and another thread has written in between.
        if (context is not null && list.UnboundReader == -Environment.CurrentManagedThreadId)
        {
            (binding._mirror.OwesReset, list.UnboundReader) = (true, 0);
            thread.Defer(binding.Post);
        }

        list.Recorders = [.. list.Recorders, binding];
        return binding;
    }
}
