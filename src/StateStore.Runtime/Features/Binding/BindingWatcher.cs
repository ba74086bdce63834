namespace StateStore;

/// <summary>Watches a value for a binding event, without letting the stores that it reads keep the event's sender alive.</summary>
internal sealed class BindingWatcher : PassiveReaction
{
    private readonly Reading _reading;
    private readonly Action _changed;
    private object? _value;

    private BindingWatcher(ScopeMember home, string name, Func<object?> read, Action changed)
        : base(home) => (_reading, _changed) = (new(home, name, read), changed);

    public override string Description => _reading.Description;

    /// <summary>Call it with the home's gate held.</summary>
    public static BindingWatcher Start(ScopeMember home, string name, Func<object?> read, Action changed)
    {
        var watcher = new BindingWatcher(home, name, read, changed);
        try
        {
            watcher.Prepare(ThreadState.Current);
            return watcher;
        }
        catch
        {
            watcher.Dispose();
            throw;
        }
    }

    public override bool Prepare(ThreadState thread)
    {
        var old = _value;
        _value = Evaluate(thread, _reading, static (reading, thread) => reading.ReadHeld(thread));
        return !StateEquality.AreEqual(old, _value);
    }

    public override void Invoke(ThreadState thread) => _changed();

    private sealed class Reading(ScopeMember home, string name, Func<object?> read) : Selector<object?>(home)
    {
        public override string Description => DisplayText.Lambda("the watcher", name);

        protected override void Compute() => Keep(read());
    }
}
