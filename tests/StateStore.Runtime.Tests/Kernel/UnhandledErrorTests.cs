namespace StateStore.Tests;

public sealed partial class UnhandledErrorTests
{
    [Fact]
    public void An_error_with_no_caller_and_no_handler_is_written_to_standard_error() =>
        Assert.Contains("FormatException: hunter2 is wrong", ErrorOutputOf(door => door.Commands.Knock.Execute("hunter2")), StringComparison.Ordinal);

    [Fact]
    public void Its_message_is_left_out_if_it_may_quote_a_secret()
    {
        var output = ErrorOutputOf(door => door.Commands.Unlock.Execute("hunter2"));

        Assert.Contains("FormatException", output, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", output, StringComparison.Ordinal);
    }

    private static string ErrorOutputOf(Action<Door> use)
    {
        using var scope = new StoreScope();
        using var output = new StringWriter();
        var before = Console.Error;
        Console.SetError(output);
        try
        {
            use(scope.Create(() => new Door()));
        }
        finally
        {
            Console.SetError(before);
        }

        return output.ToString();
    }

    [Store]
    private sealed partial class Door
    {
        [Action] private Task Knock(string word) => Task.FromException(new FormatException($"{word} is wrong"));

        [Action] private Task Unlock([Secret] string word) => Task.FromException(new FormatException($"{word} is wrong"));
    }
}
