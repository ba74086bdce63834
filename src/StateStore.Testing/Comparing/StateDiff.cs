namespace StateStore.Testing;

/// <summary>The places where the actual state is not the expected state.</summary>
internal sealed class StateDiff
{
    private const int MaxShown = 20;

    private readonly List<string> _shown = [];

    public StateDiff(OrderedDictionary<string, Snapshot> before, OrderedDictionary<string, Snapshot> expected, OrderedDictionary<string, Snapshot> actual)
    {
        foreach (var (name, store) in expected)
        {
            Compare(DisplayText.OneLine(name), before[name], store, actual[name]);
        }
    }

    public int Count { get; private set; }

    public override string ToString() => string.Join('\n', _shown) + (Count > MaxShown ? $"\n  ... and {Count - MaxShown} more" : "");

    private void Compare(string path, Snapshot? before, Snapshot? expected, Snapshot? actual)
    {
        if (expected?.IsSameAs(actual) == true)
        {
            return;
        }

        if (expected is not { Parts: { } expectedParts, IsSecret: false } || actual?.Parts is not { } actualParts
            || !Equals(expected.Value, actual.Value) || expected.IsList != actual.IsList)
        {
            Report(path, before, expected, actual);
        }
        else if (expected.IsList && expectedParts.Count != actualParts.Count)
        {
            CompareShifted(path, [.. expectedParts.Values], [.. actualParts.Values]);
        }
        else
        {
            foreach (var key in expected.DifferingKeys(actual))
            {
                Compare(path + StatePart.Accessor(key), before?.Parts?.GetValueOrDefault(key), expectedParts.GetValueOrDefault(key), actualParts.GetValueOrDefault(key));
            }
        }
    }

    // One item too many or too few must not make every later one a difference.
    private void CompareShifted(string path, List<Snapshot> expected, List<Snapshot> actual)
    {
        var (start, shorter) = (0, Math.Min(expected.Count, actual.Count));
        while (start < shorter && expected[start].IsSameAs(actual[start]))
        {
            start++;
        }

        for (; shorter > start && expected[^1].IsSameAs(actual[^1]); shorter--)
        {
            expected.RemoveAt(expected.Count - 1);
            actual.RemoveAt(actual.Count - 1);
        }

        for (var i = start; i < Math.Max(expected.Count, actual.Count); i++)
        {
            Compare(path + StatePart.Accessor(i), before: null, expected.ElementAtOrDefault(i), actual.ElementAtOrDefault(i));
        }
    }

    private void Report(string path, Snapshot? before, Snapshot? expected, Snapshot? actual)
    {
        if (++Count > MaxShown)
        {
            return;
        }

        var (expectedText, actualText) = (expected?.ToString() ?? "nothing", actual?.ToString() ?? "nothing");
        var puzzle = expectedText == actualText && expected is { IsSecret: false } ? "\n    They print alike, but Equals says that they differ." : "";
        _shown.Add($"  {path}\n    expected: {expectedText}{Remark(expected)}\n    actual:   {actualText}{Remark(actual)}{puzzle}");

        string Remark(Snapshot? value) => before?.IsSameAs(value) == true ? " (unchanged)" : "";
    }
}
