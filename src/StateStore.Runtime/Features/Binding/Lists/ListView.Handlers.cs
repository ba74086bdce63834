using System.Collections.Specialized;

namespace StateStore;

// A view lasts from the first handler on its context to the last.
internal sealed partial class ListView<T>
{
    public static void Add(ListNode<T> list, NotifyCollectionChangedEventHandler handler)
    {
        var context = HandlerContext.Capture();
        using var operation = Operation.Enter(list);
        var known = Array.Find(list.Views, view => context is null ? ((ListView<T>)view)._context is null : view.IsHome);

        // The view itself gets to the context, so its handlers need none.
        ((ListView<T>?)known ?? Open(list, context, operation.Thread))._handlers.Add(handler, context: null);
    }

    public static void Remove(ListNode<T> list, NotifyCollectionChangedEventHandler handler)
    {
        using var operation = Operation.Enter(list);
        foreach (var view in list.Views.Cast<ListView<T>>().OrderByDescending(view => view.IsHome))
        {
            if (view._handlers.Remove(handler) is null)
            {
                continue;
            }

            if (view._handlers.Count == 0)
            {
                list.Views = Array.FindAll(list.Views, other => other != view);
                view.Dispose();
            }

            return;
        }
    }

    private static ListView<T> Open(ListNode<T> list, HandlerContext? context, ThreadState thread)
    {
        var view = new ListView<T>(list, context);
        new InputCursor(view).Add(list.Contents, list.Contents.Version, thread);

        // Some controls copy the items first and subscribe afterwards, and another thread has written in between.
        if (context is not null && list.ViewlessReader == -Environment.CurrentManagedThreadId)
        {
            (view._mirror.OwesReset, list.ViewlessReader) = (true, 0);
            thread.Defer(view.Post);
        }

        list.Views = [.. list.Views, view];
        return view;
    }
}
