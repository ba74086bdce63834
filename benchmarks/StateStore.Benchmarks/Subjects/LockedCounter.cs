namespace StateStore.Benchmarks;

/// <summary>The floor: thread-safe by hand, with no tracking, rollback or ordering of notifications.</summary>
public sealed class LockedCounter(Action<int> listener)
{
    private readonly Lock _sync = new();
    private int _a;
    private int _b;
    private int _c;

    public void SetA(int value)
    {
        lock (_sync)
        {
            if (_a == value)
            {
                return;
            }

            _a = value;
        }

        listener(value);
    }

    public void Step()
    {
        int sum;
        lock (_sync)
        {
            sum = ++_a + ++_b + ++_c;
        }

        listener(sum);
    }
}
