namespace StateStore;

/// <summary>A tracked value that reports on the outside world, such as whether an action is running. No rollback touches it.</summary>
/// <typeparam name="T">A reference or a primitive, so that a bare read is never torn.</typeparam>
internal sealed class Signal<T>(ScopeMember home, T initial) : Source(home)
{
    private T _value = initial;

    public T Value
    {
        get
        {
            if (ThreadState.IsInOperation)
            {
                var thread = ThreadState.Current;
                thread.Retain(Home);
                thread.Reader?.Track(this, thread);
            }

            return _value;
        }
    }

    public void Set(T value, ThreadState thread)
    {
        Home.Scope.AssertHeld();
        if (!StateEquality.AreEqual(_value, value))
        {
            _value = value;
            Change(thread);
            Home.Scope.AnyChange?.Mark(thread);
        }
    }
}
