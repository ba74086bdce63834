using System.Collections;

namespace StateStore;

/// <summary>Calls a listener when a selected value differs from the last one it was given.</summary>
internal sealed class Watcher<TState, T>(
    ScopeMember home,
    TState state,
    Func<TState, T> select,
    Action<T>? listener,
    Action<T, T>? listenerWithPrevious,
    IEqualityComparer<T>? comparer,
    string? name) : Reaction(home)
{
    private T _value = default!;
    private T _previous = default!;
    private InnerChanges? _innerChanges;
    private bool _hasValue;
    private bool _mustSelect;
    private bool _isOwedFirstCall;

    public override string Description => DisplayText.Lambda("the watcher", name);

    public Watcher<TState, T> Start(bool immediately)
    {
        Home.Scope.ThrowIfDisposed();
        try
        {
            _isOwedFirstCall = immediately;
            Operation.Read(Home, this, static (watcher, thread) => watcher.SelectFirst(thread));
        }
        catch
        {
            // The caller never gets the subscription, so could not end it.
            Dispose();
            throw;
        }

        return this;
    }

    public override bool Prepare(ThreadState thread)
    {
        var differs = (_mustSelect || DeepRecursion.InputsChanged(this, thread)) && Select(thread);
        if (!_isOwedFirstCall)
        {
            return differs;
        }

        _isOwedFirstCall = false;
        _previous = _value;
        return true;
    }

    public override void Invoke(ThreadState thread)
    {
        var previous = _previous;
        _previous = default!;
        if (listener is not null)
        {
            listener(_value);
        }
        else
        {
            listenerWithPrevious!(_value, previous);
        }
    }

    private bool SelectFirst(ThreadState thread)
    {
        _hasValue = false;
        Select(thread);
        _previous = default!;
        ListIfReadingOtherScopes();
        if (_isOwedFirstCall)
        {
            Marking.Mark(this, thread);
        }

        return true;
    }

    // Looking inside a tuple boxes it, so that stops as soon as it has proved to be plain.
    private bool MayHoldNodes(T value) =>
        value is IGeneratedStore or ITrackedCollection or ITuple or ICollection or IReadOnlyCollection<object> && !(typeof(T).IsValueType && _innerChanges is { IsPlain: true });

    private bool Select(ThreadState thread)
    {
        Evaluation.Begin(out var evaluation, this, thread);
        T value;
        bool differs;
        try
        {
            value = select(state);
            differs = !_hasValue || !StateEquality.AreEqual(_value, value, comparer);

            // Native AOT's trimming sees through comparisons of types, but not through the general test after them.
            if (typeof(T) != typeof(int) && typeof(T) != typeof(bool) && typeof(T) != typeof(long) && typeof(T) != typeof(double) && typeof(T) != typeof(decimal)
                && RuntimeHelpers.IsReferenceOrContainsReferences<T>() && typeof(T) != typeof(string) && MayHoldNodes(value))
            {
                differs |= (_innerChanges ??= new InnerChanges()).Track(value, this, thread);
            }

            thread.ThrowIfInterrupted();
        }
        catch
        {
            // Its own failure is a result like any other, and stands until an input changes.
            _mustSelect = thread.Interruption is not null;
            evaluation.End(thread);
            throw;
        }

        _mustSelect = false;
        evaluation.End(thread);
        if (differs)
        {
            (_previous, _value, _hasValue) = (_value, value, true);
        }

        return differs;
    }
}
