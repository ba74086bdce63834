using System.Reflection;
using System.Runtime.Loader;

namespace StateStore.Generator.Tests.Behavior;

public class CrossAssemblyTests
{
    private const string Library = """
        [Store]
        public abstract partial class Root<T>
        {
            // Added in the next version.
            public partial T? Value { get; protected set; }
            [Action] private void Set(T value) => Value = value;
        }
        """;

    private const string App = """
        [Store]
        public sealed partial class Leaf : Root<int>
        {
            public partial string Own { get; private set; } = "a";

            [Action]
            private void SetBoth(int value, string own)
            {
                Actions.Set(value);
                Own = own.Length > 0 ? own : throw new FormatException();
            }

            public static List<string> Run()
            {
                var leaf = new Leaf();
                var log = new List<string> { $"same: {ReferenceEquals(((Root<int>)leaf).Actions, leaf.Actions)}" };
                using var watch = leaf.Watch(l => $"{l.Value}{l.Own}", log.Add);
                leaf.Actions.Set(1);
                leaf.Actions.SetBoth(2, "b");
                try { leaf.Actions.SetBoth(3, ""); } catch (FormatException) { log.Add($"still {leaf.Value}"); }
                return log;
            }
        }
        """;

    [Theory]
    [InlineData("")]
    [InlineData("public partial long Extra { get; set; } [Selector] private long GetTwice() => Extra * 2; [Action] private void Clear() => Extra = 0;")]
    public void A_derived_store_works_with_its_base_even_after_that_grows(string addedMembers)
    {
        var app = TestCompiler.Generate(TestCompiler.Compile(App).AddReferences(BuildLibrary("").ToReference()));
        var context = new AssemblyLoadContext(nameof(CrossAssemblyTests));
        Load(context, BuildLibrary(addedMembers));

        var log = Load(context, app).GetType("Leaf")!.GetMethod("Run")!.CreateDelegate<Func<List<string>>>()();

        Assert.Equal(["same: True", "1a", "2b", "still 2"], log);
    }

    private static GeneratedProject BuildLibrary(string addedMembers) => TestCompiler.Generate(
        TestCompiler.Compile(Library.Replace("// Added in the next version.", addedMembers, StringComparison.Ordinal)).WithAssemblyName("Library"));

    private static Assembly Load(AssemblyLoadContext context, GeneratedProject project)
    {
        using var image = new MemoryStream();
        CompileAssert.Clean(project).Compilation.Emit(image);
        image.Position = 0;
        return context.LoadFromStream(image);
    }
}
