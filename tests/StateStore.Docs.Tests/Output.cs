namespace StateStore.Docs.Tests;

/// <summary>Stands in for the console in a page's examples, so that a test can check what they print.</summary>
public sealed class Output
{
    private readonly List<string> _lines = [];

    public void WriteLine(object? line)
    {
        lock (_lines)
        {
            _lines.Add($"{line}");
        }
    }

    public void Expect(params string[] lines) => Assert.Equal(lines, _lines);
}

public abstract class PageTest
{
    protected Output Console { get; } = new();
}
