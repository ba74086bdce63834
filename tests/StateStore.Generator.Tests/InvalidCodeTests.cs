using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Tests;

public class InvalidCodeTests
{
    private const string Healthy = "[Store] public partial class Healthy { public partial int A { get; set; } }";

    [Theory]
    [InlineData("[Store] public class S;")]
    [InlineData("public class Outer { [Store] public partial class S; }")]
    [InlineData("[Store] public static partial class S;")]
    [InlineData("[Store] file partial class S;")]
    [InlineData("file partial class Outer { [Store] public partial class S; }")]
    [InlineData("[Store] public partial record S;")]
    [InlineData("[Store] public partial struct S;")]
    [InlineData("[Store] public partial interface S;")]
    [InlineData("[Store] public partial class")]
    [InlineData("[Store] public partial class S { private int __node; }")]
    [InlineData("public partial class Outer<T> { [Store] public partial class S<T>; }")]
    public void An_invalid_store_is_skipped_and_others_are_not(string source)
    {
        var project = TestCompiler.Generate(source, Healthy);

        Assert.StartsWith("Healthy.", Path.GetFileName(Assert.Single(project.GeneratedFiles).FilePath), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[Store, Store] public partial class S;")]
    [InlineData("[Store] public partial class S; [Store] public partial class S;")]
    [InlineData("[Store] public partial class S : Unknown { [Action] private void Go() { } }")]
    [InlineData("[Store] public partial class S : S;")]
    [InlineData("[Store] public class NotPartial { [Action] private void A() { } } [Store] public partial class S : NotPartial { [Action] private void B() { } }")]
    [InlineData("[Store(Name = 1, ActionsName = \"not a name\", ActionStatusName = null)] public partial class S { [Action] private Task Go() => null!; }")]
    [InlineData("[Store(ActionsName = \"X\", ActionStatusName = \"X\")] public partial class S { [Action] private Task Go() => null!; }")]
    [InlineData("[Store, Middleware<Unknown>, Middleware<string>, Middleware] public partial class S;")]
    public void A_flawed_store_is_still_generated(string source)
    {
        var project = TestCompiler.Generate(source);

        Assert.Single(project.GeneratedFiles);
        CompileAssert.NothingInGeneratedCode(project, source);
    }

    // Each of these is valid C#, so the analyzer's diagnostic must be the only one the user sees.
    [Theory]
    [InlineData("[Action] private async void Bad() => await Task.Yield();")]
    [InlineData("[Action] private static void Bad() { }")]
    [InlineData("[Action] private void Bad(ref int a, out int b) => b = a;")]
    [InlineData("[Action] private void Bad(params ReadOnlySpan<int> a) { }")]
    [InlineData("[Action] private unsafe void Bad(int* a, delegate*<void>[] b) { }")]
    [InlineData("[Action] private Span<int> Bad() => default;")]
    [InlineData("[Action] private ref int Bad(int[] a) => ref a[0];")]
    [InlineData("[Action] private void Bad<T>(T a) where T : allows ref struct { }")]
    [InlineData("private class Hidden; [Action] private void Bad(Hidden a) { }")]
    [InlineData("[Action] void IDisposable.Dispose() { }")]
    [InlineData("[Selector] private int Bad() => 1; [Selector] private int Get() => 1; [Selector] private int Getaway() => 1; [Selector] private int Get2() => 1;")]
    [InlineData("[Selector] private void GetBad() { }")]
    [InlineData("[Selector] private static int GetBad() => 1;")]
    [InlineData("[Selector] private int GetBad(out int a) => a = 1;")]
    [InlineData("[Selector] private int GetA() => 1; [Selector] private int GetS() => 1; [Selector] private int GetActions() => 1;")]
    [InlineData("[Selector] private int GetB(int a) => 1; [Selector] private int GetB() => 1;")]
    [InlineData("[Selector] private int GetB(int a) => 1; public int B(int a) => a;")]
    [InlineData("[Selector] public partial int Orphan { get; }")]
    [InlineData("[Selector] public partial int B { get; set; } [Selector] private int GetB() => 1;")]
    [InlineData("[Selector] public partial int B { get; } [Selector] private string GetB() => \"\";")]
    [InlineData("public static partial string Shared { get; set; } = \"\";")]
    [InlineData("public partial Span<int> Span { get; set; }")]
    [InlineData("public partial ref readonly int Reference { get; }")]
    [InlineData("public unsafe partial int* Pointer { get; set; }")]
    [InlineData("[Action(DebounceMs = 1, Concurrency = (Concurrency)(-1))] private void Sync() { }")]
    [InlineData("public int ActionStatus => 1; [Action] private Task Load() => Task.CompletedTask;")]
    [InlineData("public class SActions;")]
    public void An_invalid_member_causes_no_compiler_error(string members)
    {
        var project = CompileAssert.Clean(TestCompiler.Generate(StoreWith(members)));

        var store = project.Compilation.GetTypeByMetadataName("S")!;
        Assert.Equal(["Go"], ((IPropertySymbol)store.GetMembers("Actions")[0]).Type.GetMembers().Select(member => member.Name).Intersect(["Go", "Bad", "Dispose"]));
    }

    [Theory]
    [InlineData("public partial Unknown B { get; set; }")]
    [InlineData("public partial List<Unknown[]> B { get; set; }")]
    [InlineData("public partial int A { get; set; }")]
    [InlineData("public partial int B { }")]
    [InlineData("public partial int this[int index] { get; }")]
    [InlineData("[System.Text.RegularExpressions.GeneratedRegex(\"a\")] private static partial System.Text.RegularExpressions.Regex B { get; }")]
    [InlineData("[Action] private Unknown B(Unknown a) { }")]
    [InlineData("[Action] private void B<T>() where T : Unknown { }")]
    [InlineData("[Action] private void B(int a, int a) { }")]
    [InlineData("[Action] private void B(int a = unknown) { }")]
    [InlineData("[Action] private void Go() { }")]
    [InlineData("[Action(OnError = unknown, Unknown = 1), Obsolete(unknown)] private void B() { }")]
    [InlineData("[Selector] private Unknown GetB() => default;")]
    [InlineData("[Selector] private int GetB(int a) => 1; [Selector] private int GetB(int b) => 1;")]
    public void A_compiler_error_is_not_repeated_in_generated_code(string members)
    {
        var project = TestCompiler.Generate(StoreWith(members));

        Assert.Single(project.GeneratedFiles);
        CompileAssert.NothingInGeneratedCode(project, members);
    }

    [Theory]
    [MemberData(nameof(ShapeTests.Shapes), MemberType = typeof(ShapeTests))]
    public void Half_typed_code_never_stops_other_stores(string shape)
    {
        var source = Shape.Read(shape);
        var random = new Random(1);
        for (var attempt = 0; attempt < 40; attempt++)
        {
            var start = random.Next(source.Length);
            var damaged = source.Remove(start, Math.Min(random.Next(1, 30), source.Length - start));

            var project = TestCompiler.Generate(damaged, Healthy);

            Assert.Contains(project.GeneratedFiles, file => file.FilePath.Contains("Healthy.", StringComparison.Ordinal));
        }
    }

    // The compiler's errors about these properties keep a command-line build from running analyzers.
    [Theory]
    [InlineData("[Store] public class S { public partial int A { get; set; } }", "STORE001")]
    [InlineData("public class Outer { [Store] public partial class S { public partial int A { get; set; } } }", "STORE001")]
    [InlineData("[Store] public partial record S { public partial int A { get; set; } } [Store] public partial record S;", "STORE002")]
    [InlineData("[Store] public partial struct S { public partial int A { get; set; } }", "STORE002")]
    [InlineData("[Store] public class S;", null)]
    [InlineData("[Store] public partial record S { public partial int A { get; } public partial int A => 1; }", null)]
    public void The_generator_explains_a_skipped_store_only_if_that_fails_the_build(string source, string? id) =>
        Assert.Equal(id, TestCompiler.Generate(source, Healthy).Driver.GetRunResult().Diagnostics.SingleOrDefault()?.Id);

    private static string StoreWith(string members) => $$"""
        [Store]
        public partial class S : Disposable, IDisposable
        {
            public partial int A { get; set; }
            [Action] private void Go() => Actions.Go();
            {{members}}
        }

        public class Disposable { public void Dispose() { } }
        """;
}
