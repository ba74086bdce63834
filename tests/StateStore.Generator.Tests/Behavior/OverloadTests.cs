namespace StateStore.Generator.Tests.Behavior;

public partial class OverloadTests
{
    [Fact]
    public void A_command_runs_the_first_of_two_overloads_with_permuted_names()
    {
        var log = new Log();

        log.Commands.Write.Execute(7);

        Assert.Equal("first 7!", log.Text);
    }

    [Store]
    private sealed partial class Log
    {
        public partial string Text { get; private set; } = "";

        [Action] private void Write(int number, string suffix = "!") => Text = $"first {number}{suffix}";

        [Action] private void Write(string suffix, int number = 0) => Text = $"second {number}{suffix}";
    }
}
