namespace StateStore.Tests;

/// <summary>A scope whose handler puts errors into state, as an app with an error banner does.</summary>
public class ErrorHandlerTests : ScopedTest
{
    // Turns a loop that would never end into a failure.
    private const int MaxErrors = 5000;

    private readonly Counter _errors;

    public ErrorHandlerTests()
    {
        _errors = New<Counter>();
        Scope.OnError = _ => _errors.Actions.Add(_errors.Count < MaxErrors ? 1 : throw new PlannedException());
    }

    [Fact]
    public void What_the_handler_writes_about_an_endless_loop_is_heard()
    {
        var banner = Record(() => _errors.Count);
        var events = 0;
        using var onError = _errors.OnAction(_ => events += _errors.Count < MaxErrors ? 1 : 0);
        var counter = New<Counter>();
        using var runaway = counter.Watch(c => c.Count, _ => counter.Count++);

        counter.Count = 1;

        Assert.Equal([1], banner);
        Assert.Equal(1, events);
    }

    [Fact]
    public void A_listener_that_fails_on_whatever_the_handler_writes_ends_with_an_error_for_the_caller()
    {
        using var banner = _errors.Watch(e => e.Count, _ => throw new PlannedException(), name: "banner");

        var error = Assert.Throws<InvalidOperationException>(() => _errors.Count = 1);

        Assert.Contains("'banner'", error.Message);
        Assert.InRange(_errors.Count, 100, 300);
    }
}
