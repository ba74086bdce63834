using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Tests;

public class ComputedPropertyTests
{
    private const string Library = """
        [Store]
        public partial class Base
        {
            private int _next;
            public partial int A { get; set; }
            public int Next => A + _next++;
            public int Scaled => A * Factor();
            protected virtual int Factor() => 2;
            [Selector] private int GetHalf() => A / 2;
        }
        """;

    [Theory]
    [InlineData("public int P => Doubled + Over(1);")]
    [InlineData("public int P => Doubled.ToString().Trim().Length;")]
    [InlineData("public bool P => ActionStatus.Go.IsPending;")]
    [InlineData("public int P => Items.Count(item => item > Doubled);")]
    [InlineData("public int P { get => Math.Max(A, _plain); set => A = value; }")]
    [InlineData("public string P => string.Join(nameof(_plain), Items.Select(item => item.ToString()));")]
    [InlineData("public int P { get { var sum = 0; foreach (var item in Items) { sum += item; } return sum; } }")]
    [InlineData("public List<int> P { get { List<int> all = []; all.Add(A); all[0]++; return all; } }")]
    [InlineData("public string P => new System.Text.StringBuilder().Append(A).Append(1).ToString();")]
    [InlineData("public int P => int.TryParse($\"{A}\", out var n) ? n : throw new FormatException();")]
    [InlineData("public Pair P => new Pair(A, 1) with { Y = 2 }; public record Pair(int X, int Y);")]
    [InlineData("public int P => Down(A); private int Down(int n) => n > 0 ? Down(n - 1) : 0;")]
    [InlineData("public int P => _shared.Value; private readonly StoreValue<int> _shared = new(0);")]
    [InlineData("public partial int P { get; } public partial int P => A;")]
    public void A_getter_that_only_reads_state_is_listed(string members) => Assert.Contains("P", Listed(Generate(members), "S"));

    [Theory]
    [InlineData("public int P => _plain;")]
    [InlineData("public string P => nameof(A);")]
    [InlineData("public int P { private get => A; set => A = value; }")]
    [InlineData("public int P => _plain = A;")]
    [InlineData("public int P => A++;")]
    [InlineData("public int P => A + seed++;")]
    [InlineData("public int? P => field ??= A;")]
    [InlineData("public int P => Interlocked.Add(ref _plain, A);")]
    [InlineData("public int P => A + Bump(); private int Bump() => ++_plain;")]
    [InlineData("public int P => A + Q; private int Q => ++_plain;")]
    [InlineData("public int P => A + _queue.Dequeue();")]
    [InlineData("public int P { get { var same = _queue; same.Enqueue(A); return 0; } }")]
    [InlineData("public int P { get { (_plain, _) = (A, 1); return 0; } }")]
    [InlineData("public int P => Random.Shared.Next(A);")]
    [InlineData("public bool P => Items.Remove(A);")]
    [InlineData("public int P { get { _ = Actions.Go(); return A; } }")]
    [InlineData("public int P => _next(A); private readonly Func<int, int> _next = n => n;")]
    [InlineData("public int P => A + _lazy.Value; private readonly Lazy<int> _lazy = new();")]
    [InlineData("public int P => _api!.Load(A); private IApi? _api => null; public interface IApi { int Load(int id); }")]
    [InlineData("public object P => new Noisy(A); public class Noisy { public Noisy(int a) => Console.WriteLine(a); }")]
    [InlineData("public string P => System.IO.File.ReadAllText($\"{A}\");")]
    [InlineData("public ReadOnlySpan<int> P => new[] { A };")]
    [InlineData("[Obsolete(\"No.\", true)] public int P => A;")]
    public void Any_other_is_not(string members) => Assert.DoesNotContain("P", Listed(Generate(members), "S"));

    [Fact]
    public void A_compiled_base_store_says_which_of_its_getters_are_safe()
    {
        var project = Derive("public int State => A; public int Cached => Half; public int Safe => Scaled; public int Unsafe => Next + A;");

        Assert.Equal(["State", "Cached", "Safe"], Listed(project, "Derived"));
    }

    [Theory]
    [InlineData("protected override int Factor() => 3;", false)]
    [InlineData("private int _calls; protected override int Factor() => ++_calls;", true)]
    public void An_override_with_a_side_effect_takes_a_compiled_getter_off_the_list(string members, bool isRemoved) =>
        Assert.Equal(isRemoved, Derive(members).GeneratedFiles[0].ToString().Contains("computed.Remove(\"Scaled\")", StringComparison.Ordinal));

    private static GeneratedProject Derive(string members) => CompileAssert.Clean(TestCompiler.Generate(
        TestCompiler.Compile($"[Store] public partial class Derived : Base {{ {members} }}")
            .AddReferences(TestCompiler.Generate(TestCompiler.Compile(Library).WithAssemblyName("Library")).ToReference())));

    private static GeneratedProject Generate(string members) => CompileAssert.Clean(TestCompiler.Generate($$"""
        [Store]
        public partial class S(int seed)
        {
            private readonly Queue<int> _queue = [];
            private int _plain = 1;
            public partial int A { get; set; }
            public partial StoreList<int> Items { get; } = [];
            [Selector] private int GetDoubled() => A * 2 + seed + _plain + _queue.Count;
            [Selector] private int GetOver(int limit) => A - limit;
            [Action] private Task Go() => Task.CompletedTask;
            {{members}}
        }
        """));

    private static IEnumerable<string> Listed(GeneratedProject project, string store) =>
        project.Compilation.GetTypeByMetadataName(store + "+__Shape")!.GetMembers().OfType<IPropertySymbol>().Select(member => member.Name.Replace("Getter", "", StringComparison.Ordinal));
}
