namespace StateStore;

/// <summary>A callback and its argument, so that deferring a static function allocates nothing.</summary>
internal readonly struct Deferred(Action<object> callback, object argument)
{
    public static Deferred Of(Action callback) => new(static callback => ((Action)callback)(), callback);

    public void Run() => callback(argument);
}
