using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests;

/// <summary>Stores often live in a shared project, of which the analyzers see only the metadata.</summary>
public class OtherAssemblyTests
{
    private const string Library = """
        public class Person { public string? Name { get; set; } }

        [Store(ActionsName = "Do")]
        public sealed partial class Board
        {
            public partial int[] Cells { get; set; } = [];
            [Action] public void Clear() { }
        }
        """;

    [Theory]
    [InlineData("class View { void Use(Board board) { board.{|STORE201:Clear|}(); board.Do.Clear(); {|STORE104:board.Cells[0]|} = 1; } }")]
    [InlineData("[Store] partial class Game(Board board) { [Selector] int GetSize() { board.Do.{|STORE107:Clear|}(); {|STORE106:board.Cells|} = []; return 0; } }")]
    [InlineData("[Store] partial class Game { public partial Board? Board { get; set; } public partial {|STORE103:Person|}? Player { get; set; } }")]
    public Task Compiled_stores_and_classes_are_recognized(string code)
    {
        var library = TestCompiler.Generate(TestCompiler.Compile(Library).WithAssemblyName("Library")).ToReference();

        return new Check(code) { TestState = { AdditionalReferences = { library } } }.RunAsync();
    }
}
