namespace StateStore.Analyzers.Tests.Declarations;

public class HiddenNameTests
{
    [Theory]
    [InlineData("public int {|STORE012:__InheritableShape|};")]
    [InlineData("public int {|STORE012:__lazyActions|};")]
    [InlineData("private void {|STORE012:__CreateCommands|}() { }")]
    [InlineData("[Action] private void {|STORE012:__store|}() { }")]
    public Task A_member_cannot_take_the_name_of_a_hidden_one(string member) =>
        Check.Diagnostics($"[Store] public partial class S {{ {member} [Action] private void Go() {{ }} }}");
}
