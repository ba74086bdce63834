namespace StateStore.Analyzers.Tests.Declarations;

public class AttributePlacementTests
{
    private const string Audit = """

        class Audit : IActionMiddleware { public ValueTask InvokeAsync(ActionContext context, ActionStep next) => next(context); }
        """;

    [Fact]
    public Task A_class_with_actions_becomes_a_store() => Check.Fix(
        """
        public class Cart
        {
            public IComparer<int>? Order { get; set; }
            [{|STORE003:Action|}] void Clear() { }
            [{|STORE003:Selector|}] int GetTotal() => 0;
        }
        """,
        """
        [Store]
        public partial class Cart
        {
            public IComparer<int>? Order { get; set; }
            [Action] void Clear() { }
            [Selector] int GetTotal() => 0;
        }
        """);

    [Theory]
    [InlineData("interface ICart { [{|STORE003:Action|}] void Clear(); }")]
    [InlineData("[Store] partial class Cart { void Run() { [{|STORE013:Action|}] void Local() { } var f = [{|STORE013:Selector|}] () => 1; } }")]
    [InlineData("[Store] partial class Cart { [{|STORE013:Transient|}] public int Total => 0; }")]
    [InlineData("[Store] partial class Cart { [Selector, {|STORE013:Secret|}] public partial int Total { get; } int GetTotal() => 0; }")]
    [InlineData("[Store] partial class Cart([{|STORE013:Secret|}] string key) { [Selector] int GetLength([{|STORE013:Secret|}] string text) => 0; }")]
    [InlineData("record Login([property: {|STORE013:Secret|}] string Password);")]
    [InlineData("[{|STORE013:Middleware<Audit>|}] class Plain;")]
    [InlineData("[Store] partial class Cart { [{|STORE013:Middleware<Audit>|}] public virtual void NotAnAction() { } }")]
    [InlineData("[Store, {|STORE013:Middleware<Local>|}] partial class Cart; file class Local : Audit;")]
    public Task A_misplaced_attribute_is_reported(string code) => Check.NoFix(code + Audit);

    [Theory]
    [InlineData("[Store, Middleware<Audit>] partial class Cart { [Secret, Transient] public partial int Pin { get; set; } [Action, Middleware<Audit>] void Pay([Secret] string card) { } }")]
    [InlineData("[Middleware<Audit>] class Audited; [Store] partial class Cart : Audited;")]
    [InlineData("[Middleware<Audit>] public abstract class Audited { [Secret] public abstract int Pin { get; set; } }")]
    [InlineData("class Base { [Transient] public virtual int Page { get; set; } } [Store] partial class Cart : Base { public override partial int Page { get; set; } }")]
    [InlineData("namespace Web { class ActionAttribute : Attribute; class Controller { [Action] void Get() { } } }")]
    public Task Attributes_that_reach_a_store_are_fine(string code) => Check.Diagnostics(code + Audit);
}
