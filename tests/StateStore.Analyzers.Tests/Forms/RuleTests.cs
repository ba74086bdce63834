using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Forms;

public class RuleTests
{
    public const string Usings = "global using System.ComponentModel.DataAnnotations; global using StateStore.Forms;";

    [Theory]
    [InlineData("[Validates] private void {|STORE014:Check|}() { }")]
    [InlineData("[Validates] private Task {|STORE014:Check|}() => Task.CompletedTask;")]
    [InlineData("[Validates] private Task<bool> {|STORE014:Check|}() => Task.FromResult(true);")]
    [InlineData("[Validates] private string? {|STORE014:Check|}<T>() => null;")]
    [InlineData("[Validates] private string? {|STORE014:Check|}(int other) => null;")]
    [InlineData("[Validates(nameof(Name))] private string? {|STORE014:Check|}(int value) => null;")]
    [InlineData("[Validates(nameof(Name))] private string? {|STORE014:Check|}(ref string name) => null;")]
    [InlineData("[Validates(nameof(Name))] private string? {|STORE014:Check|}(string name, CancellationToken cancel) => null;")]
    [InlineData("[Validates(DebounceMs = 5)] private string? {|STORE014:Check|}() => null;")]
    [InlineData("[Validates(DebounceMs = -5)] private Task<string?> {|STORE014:Check|}() => null!;")]
    [InlineData("[Validates, Action] private string? {|STORE014:Check|}() => null;")]
    [InlineData("[Validates({|STORE015:\"Nmae\"|}, nameof(Age))] private string? Check(string value) => null;")]
    [InlineData("[Validates({|STORE015:nameof(Check)|})] private string? Check() => null;")]
    [InlineData("private void Run() { [{|STORE016:Validates|}] static string? Check() => null; Check(); }")]
    [InlineData("[{|STORE014:StringLength(3)|}] public partial int Other { get; set; }")]
    [InlineData("[{|STORE014:MinLength(3)|}] public partial int? Other { get; set; }")]
    [InlineData("[{|STORE014:Range(3, 1)|}] public partial int Other { get; set; }")]
    [InlineData("[{|STORE014:RegularExpression(\"(\")|}] public partial string? Other { get; set; }")]
    [InlineData("[{|STORE014:Compare(\"Nmae\")|}] public partial string? Other { get; set; }")]
    [InlineData("[{|STORE014:CustomValidation(typeof(Form), \"Gone\")|}] public partial int Other { get; set; }")]
    [InlineData("[{|STORE014:Required(ErrorMessageResourceType = typeof(Form), ErrorMessageResourceName = \"Gone\")|}] public partial int Other { get; set; }")]
    [InlineData("[{|STORE014:Required(ErrorMessageResourceName = \"Half\")|}] public partial int Other { get; set; }")]
    [InlineData("[{|STORE014:Display(Name = \"Gone\", ResourceType = typeof(Form))|}] public partial int Other { get; set; }")]
    [InlineData("[{|STORE014:Required|}] public readonly string Field = \"\";")]
    [InlineData("[{|STORE014:Required|}] public static string Shared => \"\";")]
    [InlineData("[{|STORE014:DataType(DataType.Text)|}, Selector] private int GetTwice() => 2 * Age;")]
    [InlineData("[Action] private void Rename([{|STORE014:Required|}] string name) => Name = name;")]
    [InlineData("[{|STORE013:ByReference|}] public Form Self => this;")]
    [InlineData("public int {|STORE012:Validation|} => 1;")]
    [InlineData("[Validates] private string? Check() { {|STORE106:Age|} = 1; return null; }")]
    [InlineData("private int _most; public void Raise() => _most++; [Validates] private string? Check() => Age > {|STORE105:_most|} ? \"old\" : null;")]
    public Task What_would_not_run_as_written_is_reported(string member) => Check.Diagnostics(InForm(member));

    [Theory]
    [InlineData("[Validates([nameof(Name), Key])] private IEnumerable<string> Check() => new[] { Name }.Where(name => name.Length > Age); private const string Key = \"Age\";")]
    [InlineData("[Validates(nameof(Age))] private string? Check(long value) => value > DateTime.Today.Year ? \"future\" : null;")]
    [InlineData("[Validates(nameof(Twice))] private static ValueTask<ValidationResult?[]> Check(int twice, string NAME) => default; [Selector] private int GetTwice() => 2 * Age;")]
    [InlineData("[Range(1, 2), Selector] public partial int Twice { get; } private int GetTwice() => 2 * Age;")]
    [InlineData("[MaxLength(3)] public partial IReadOnlyList<int>? Other { get; set; } [Length(1, 3)] public partial ImmutableArray<int>? More { get; set; }")]
    [InlineData("[Required] private string Hidden => Name; [Required] public partial dynamic? Any { get; set; } [Required] public partial string? @class { get; set; }")]
    [InlineData("[Transient] public partial Draft<Form>? Editing { get; set; } public bool CanSave => Editing?.IsDirty == true && Validation.IsValid;")]
    public Task Other_shapes_are_fine(string member) => Check.Diagnostics(InForm(member));

    [Fact]
    public Task The_fix_turns_validation_on()
    {
        return Check.Fix(Source("", "{|STORE016:Validates|}", "(Name = \"n\", Validate = false)"), Source("(Validate = true)", "Validates", "(Name = \"n\", Validate = true)"));

        static string Source(string first, string rule, string second) => $$"""
            {{Usings}}
            [Store{{first}}] public partial class First { [{{rule}}] private string? Check() => null; }
            [Store{{second}}] public partial class Second { [{{rule}}] private string? Check() => null; }
            """;
    }

    [Fact]
    public Task A_base_class_may_have_the_rules_of_a_validated_store_if_that_can_call_them() => Check.Diagnostics($$"""
        {{Usings}}
        public abstract class Base { [Validates] protected string? Open() => null; [Validates] private string? Closed() => null; }
        [Store(Validate = true)] public partial class {|STORE014:Form|} : Base;
        public class Alone { [{|STORE016:Validates|}] public string? Check() => null; }
        """);

    [Fact]
    public Task A_nested_store_with_attributes_must_be_validated_unless_it_is_only_referred_to()
    {
        return Check.Fix(Source("", "{|STORE130:Rows|}"), Source("(Validate = true)", "Rows"));

        static string Source(string option, string rows) => InForm($$"""
            public partial StoreDictionary<int, StoreList<Row>> {{rows}} { get; } = [];
            [ByReference] public partial Row? Picked { get; set; }
            [Store{{option}}] public partial class Row { [Required] public partial string? Name { get; set; } }
            """);
    }

    [Theory]
    [InlineData("public System.Windows.Input.ICommand Save { get; } = null!;", "{|STORE131:CreateDraft|}()")]
    [InlineData("private readonly StoreView<int> _even = null!;", "{|STORE131:CreateDraft|}()")]
    [InlineData("public System.Windows.Input.ICommand Save { get; } = null!;", "CreateDraft(() => new())")]
    [InlineData("public partial StoreList<int> Rows { get; } = []; [Selector] private StoreView<int> GetAll() => Rows.Live(); [Action] private void Save() { }", "CreateDraft()")]
    [InlineData("public partial ImmutableArray<Form> Others { get; set; }", "{|STORE131:CreateDraft|}(() => new())")]
    [InlineData("[ByReference] public partial ImmutableArray<Form> Others { get; set; }", "CreateDraft()")]
    [InlineData("public partial StoreList<Row> Rows { get; } = []; [Store] public partial class Row { public StoreHistory History { get; } = null!; }", "{|STORE131:CreateDraft|}(() => new())")]
    public Task A_draft_must_not_share_what_is_tied_to_the_original(string member, string call) => Check.Diagnostics(InForm($"{member} public Draft Edit() => this.{call};"));

    [Fact]
    public void A_rule_that_cant_run_throws_in_a_build_without_analyzers()
    {
        var project = TestCompiler.Generate(InForm("[Validates] private bool Check() => true;"));

        Assert.Empty(project.Problems());
        Assert.Contains("throw new global::System.InvalidOperationException(\"The rule 'Check' can't run", Assert.Single(project.GeneratedFiles).ToString());
    }

    [Fact]
    public async Task A_store_inherits_the_rules_of_one_in_another_assembly()
    {
        var library = TestCompiler.Generate(TestCompiler.Compile(InForm("[Validates(nameof(Age))] private string? Check() => null;")).WithAssemblyName("Library"));
        var app = TestCompiler.Generate(TestCompiler.Compile(Usings + """
            [Store] public partial class Derived : Form { [Validates(nameof(Age))] private string? Mine() => null; public bool CanSave => Validation.IsValid; }
            """).AddReferences(library.ToReference()));

        Assert.Empty(app.Problems());
        Assert.Empty(await Product.AnalyzeAsync(app.Compilation));
        Assert.All(["RuleSet(global::Form.__InheritableRules)", "CanSaveGetter"], text => Assert.Contains(text, Assert.Single(app.GeneratedFiles).ToString()));
    }

    private static string InForm(string member) => $$"""
        {{Usings}}
        [Store(Validate = true)]
        public partial class Form
        {
            public partial string Name { get; set; } = "";
            public partial int Age { get; set; }
            {{member}}
        }
        """;
}
