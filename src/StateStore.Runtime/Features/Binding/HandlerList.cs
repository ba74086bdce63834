namespace StateStore;

/// <summary>The handlers of one binding event. It is changed under the home's gate, and a copy of it stays as it was.</summary>
internal struct HandlerList(ScopeMember home)
{
    private BoundHandler[] _handlers = [];

    public readonly int Count => _handlers.Length;

    public BoundHandler Add(Delegate callback, HandlerContext? context)
    {
        home.Scope.AssertHeld();
        var handler = new BoundHandler(home, callback, context);
        _handlers = [.. _handlers, handler];
        return handler;
    }

    /// <returns>The handler, if there was one.</returns>
    public BoundHandler? Remove(Delegate callback)
    {
        home.Scope.AssertHeld();
        var handler = Array.FindLast(_handlers, known => known.Callback.Equals(callback));
        if (handler is not null)
        {
            handler.IsRemoved = true;
            _handlers = Array.FindAll(_handlers, known => known != handler);
        }

        return handler;
    }

    /// <summary>Call it from a listener. A handler that throws doesn't stop the others.</summary>
    public readonly void Raise(object sender, EventArgs args)
    {
        foreach (var handler in _handlers)
        {
            try
            {
                handler.Raise(sender, args);
            }
            catch (Exception error)
            {
                home.Scope.Report(error, ThreadState.Current);
            }
        }
    }
}
