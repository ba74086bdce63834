namespace StateStore.Analyzers.Tests.Declarations;

public class StoreDeclarationTests
{
    [Fact]
    public Task Stores_and_their_containers_become_partial() => Check.Fix(
        """
        [Store] public sealed class {|STORE001:Cart|} { [Action] void Clear() { } }
        record struct Outer
        {
            [Store] partial class {|STORE001:First|} { public partial int {|CS9248:Count|} { get; set; } }
            [Store] class {|STORE001:Second|};
        }
        """,
        """
        [Store] public sealed partial class Cart { [Action] void Clear() { } }
        partial record struct Outer
        {
            [Store] partial class First { public partial int Count { get; set; } }
            [Store] partial class Second;
        }
        """);

    [Theory]
    [InlineData("[Store] static class {|STORE002:Cart|};")]
    [InlineData("[Store] partial record {|STORE002:Cart|};")]
    [InlineData("[{|CS0592:Store|}] partial struct {|STORE002:Cart|};")]
    [InlineData("[Store] file partial class {|STORE002:Cart|};")]
    [InlineData("file partial class Outer { [Store] partial class {|STORE002:Cart|}; }")]
    [InlineData("partial class Outer<T> { [Store] partial class {|STORE002:Cart|}<T>; }")]
    public Task Some_types_cannot_be_stores(string code) => Check.NoFix(code);

    [Theory]
    [InlineData("public static partial int {|STORE011:Count|} { get; set; }")]
    [InlineData("public partial Span<int> {|STORE011:Cells|} { get; set; }")]
    [InlineData("public partial IParsable<int>? {|STORE011:Parser|} { get; set; }")]
    [InlineData("public partial System.Numerics.INumber<int>? {|STORE011:Number|} { get; set; }")]
    [InlineData("public partial ref int {|STORE011:Count|} { get; }")]
    [InlineData("public partial int {|CS9248:{|STORE011:this|}|}[int index] { get; }")]
    [InlineData("public partial {|CS0246:Missing|} {|CS9248:Value|} { get; set; }")]
    [InlineData("public static partial int Own { get; } public static partial int Own => 1;")]
    [InlineData("public partial int Fixed { get; } public required partial string Name { get; init; }")]
    public Task Only_instance_values_can_be_state(string member) => Check.Diagnostics($"[Store] partial class Cart {{ {member} }}");

    [Theory]
    [InlineData("[Store] partial class Cart { public int {|STORE012:Actions|} => 0; [Action] void Clear() { } }")]
    [InlineData("[Store] partial class {|STORE012:Actions|} { [Action] void Clear() { } }")]
    [InlineData("[Store] partial class Cart { enum {|STORE012:ActionStatus|}; [Action] Task Load() => Task.CompletedTask; }")]
    [InlineData("[Store(ActionsName = \"Do\")] partial class Base { [Action] void A() { } } [Store] partial class Cart : Base { [Action] new void {|STORE012:Do|}() { } }")]
    [InlineData("[Store(ActionStatusName = \"Actions\")] partial class {|STORE012:Cart|} { [Action] Task Load() => Task.CompletedTask; }")]
    [InlineData("[Store] partial class Cart { public int {|STORE012:Commands|} => 0; [Action] void Clear() { } }")]
    [InlineData("[Store(CommandsName = \"Buttons\")] partial class Cart { public int Commands => 0; [Action] void Clear() { } }")]
    [InlineData("[Store] partial class Cart { public int Commands => 0; [Action] void Move(int from, int to) { } }")]
    [InlineData("[Store(CommandsName = \"ActionStatus\")] partial class {|STORE012:Cart|} { [Action] Task Load() => Task.CompletedTask; }")]
    [InlineData("[Store] partial class Cart { public int this[int id] => id; [Selector] int {|STORE012:GetItem|}(int id) => id; }")]
    [InlineData("[Store] partial class Cart { int {|STORE012:__node|}; }")]
    [InlineData("[Store] partial class Cart { public partial int Total { get; set; } [Selector] int {|STORE012:GetTotal|}() => 0; }")]
    [InlineData("[Store] partial class Cart { int Price(int id) => id; [Selector] int {|STORE012:GetPrice|}(int id) => id; }")]
    [InlineData("[Store] partial class Cart { [Selector] int {|STORE012:GetPrice|}(int id) => id; [Selector] int GetPrice() => 0; }")]
    [InlineData("[Store] partial class Cart { [Selector] int {|STORE012:GetCart|}() => 0; }")]
    [InlineData("[Store] partial class Cart { [Selector] int {|STORE012:GetActions|}() => 0; [Action] void Clear() { } }")]
    public Task A_taken_name_is_reported(string code) => Check.Diagnostics(code);

    [Theory]
    [InlineData("[Store] partial class Cart { public int Actions => 0; }")]
    [InlineData("[Store] partial class Cart { public int ActionStatus => 0; class CartActions; [Action] void Clear() { } }")]
    [InlineData("[Store(ActionsName = \"Do\")] partial class Cart { [Selector] int GetActions() => 0; [Action] void Clear() { } void Use() => Do.Clear(); }")]
    [InlineData("[Store] partial class Cart { int Price(string name) => Price(1) + Price(1L); [Selector] int GetPrice(int id) => id; [Selector] int GetPrice(long id) => 0; }")]
    [InlineData("[Store] partial class Cart { [Selector] public partial int Total { get; } [Selector] int GetTotal() => 0; }")]
    public Task A_name_that_is_not_needed_is_free(string code) => Check.Diagnostics(code);

    [Theory]
    [InlineData("[Action] void {|STORE004:Add|}(IParsable<int> value) { }")]
    [InlineData("[Selector] IParsable<int> {|STORE004:GetValue|}() => 1;")]
    [InlineData("[Action] void Add<T>(T value) where T : IParsable<T> { }")]
    public Task An_interface_with_a_static_abstract_member_cannot_be_passed(string member) => Check.Diagnostics($"[Store] partial class Cart {{ {member} }}");
}
