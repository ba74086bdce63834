namespace StateStore.Analyzers.Tests.Bypasses;

public class CommandConditionTests
{
    [Theory]
    [InlineData("public bool {|STORE212:CanSend|};")]
    [InlineData("private static bool {|STORE212:CanSend|}(int count) => count > 0;")]
    [InlineData("private Task<bool> {|STORE212:CanSend|}() => Task.FromResult(true);")]
    [InlineData("private bool {|STORE212:CanSend|}(string count) => true;")]
    [InlineData("private bool CanSend => true;")]
    [InlineData("public partial bool CanSend { get; set; }")]
    [InlineData("private bool CanSend(int count) => true;")]
    [InlineData("[Selector] private bool GetCanSend() => true;")]
    public Task Only_a_condition_of_another_shape_is_reported(string condition) => Desktop.Diagnostics(Store(condition));

    [Fact]
    public Task It_is_silent_in_a_project_without_xaml() => Check.Diagnostics(Store("public bool CanSend;"));

    private static string Store(string condition) => $$"""[Store] public partial class Inbox { [Action] private void Send(int count) { } {{condition}} }""";
}
