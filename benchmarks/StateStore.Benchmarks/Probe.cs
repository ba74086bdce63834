namespace StateStore.Benchmarks;

/// <summary>What every listener writes to, so that a benchmark can prove its listeners run.</summary>
public sealed class Probe
{
    public int Calls { get; private set; }

    public int Last { get; private set; }

    public void Hear(int value)
    {
        Calls++;
        Last = value;
    }

    /// <summary>Runs the operation once, and fails unless it led to exactly this.</summary>
    public void Expect(Action operation, int calls, int last)
    {
        Calls = 0;
        operation();
        if ((Calls, Last) != (calls, last))
        {
            throw new InvalidOperationException($"{operation.Method.Name} made {Calls} calls ending in {Last}, not {calls} ending in {last}.");
        }
    }
}
