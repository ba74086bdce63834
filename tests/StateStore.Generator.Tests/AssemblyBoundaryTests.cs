namespace StateStore.Generator.Tests;

public class AssemblyBoundaryTests
{
    private const string Library = """
        namespace Library;

        internal sealed record Internal;

        [Store(ActionsName = "Do")]
        public abstract partial class Root<T>
        {
            public partial T? Value { get; set; }
            [Selector] protected abstract string GetLabel();
            [Action] protected abstract Task Load(T value, CancellationToken cancel);
            [Action] private void Clear() => Value = default;
            [Action] internal virtual void Tune(Internal setting) { }
        }

        [Store] public abstract partial class NoActions : Root<int>;
        public abstract class Plain : NoActions;
        """;

    private const string App = """
        [Store]
        public partial class Leaf : Library.Plain
        {
            public partial int Own { get; set; }
            [Selector] protected override string GetLabel() => "leaf";
            [Action] protected override Task Load(int value, CancellationToken cancel) => Task.CompletedTask;
            [Action] private Task Save() => Task.CompletedTask;
            // More members.

            public bool Use()
            {
                Do.Clear();
                Do.Load(Label.Length);
                Do.Save();
                return ActionStatus.Load.IsPending || ActionStatus.Save.IsPending;
            }
        }
        """;

    [Fact]
    public void A_store_derives_from_one_in_a_reference_assembly() =>
        CompileAssert.Clean(TestCompiler.Generate(TestCompiler.Compile(App).AddReferences(BuildLibrary().ToReference())));

    [Fact]
    public void A_store_derives_from_one_in_another_project_open_in_the_editor() =>
        CompileAssert.Clean(TestCompiler.Generate(TestCompiler.Compile(App).AddReferences(BuildLibrary().Compilation.ToMetadataReference())));

    [Fact]
    public void A_friend_assembly_overrides_an_internal_action()
    {
        var library = BuildLibrary("""[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]""");
        var app = App.Replace("// More members.", "[Action] internal override void Tune(Library.Internal setting) => Do.Tune(setting);", StringComparison.Ordinal);

        CompileAssert.Clean(TestCompiler.Generate(TestCompiler.Compile(app).AddReferences(library.ToReference())));
    }

    private static GeneratedProject BuildLibrary(string attributes = "") =>
        CompileAssert.Clean(TestCompiler.Generate(TestCompiler.Compile(Library, attributes).WithAssemblyName("Library")));
}
