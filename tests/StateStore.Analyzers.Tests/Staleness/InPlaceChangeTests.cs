namespace StateStore.Analyzers.Tests.Staleness;

public class InPlaceChangeTests
{
    [Theory]
    [InlineData("{|STORE104:Cells[0]|} = 1;")]
    [InlineData("{|STORE104:Cells[^1]|}++;")]
    [InlineData("({|STORE104:Cells[0]|}, {|STORE104:Cells[1]|}) = (Cells[1], Cells[0]);")]
    [InlineData("int.TryParse(\"1\", out {|STORE104:Cells[0]|});")]
    [InlineData("var cells = other.Cells; {|STORE104:cells[0]|} += 2;")]
    [InlineData("{|STORE104:Points[0]|}.X = 1;")]
    [InlineData("{|STORE104:Rows[0][1]|} = 1;")]
    [InlineData("foreach (var row in Rows) { {|STORE104:row[0]|} = 0; }")]
    [InlineData("{|STORE104:Array.Sort(Cells)|};")]
    [InlineData("{|STORE104:Array.Copy(new int[1], Cells, 1)|};")]
    [InlineData("{|STORE104:Order.Lines.Add(1)|};")]
    [InlineData("{|STORE104:Order.Lines[0]|} = 1;")]
    public Task Changing_a_held_value_is_reported(string statements) => Check.Diagnostics(Running(statements));

    [Theory]
    [InlineData("var copy = Cells.ToArray(); copy[0] = Cells[1]; Cells = copy;")]
    [InlineData("var copy = Cells[..]; copy[0] = 1; Cells = copy;")]
    [InlineData("var copy = Cells; copy = [.. copy]; copy[0] = 1; Cells = copy;")]
    [InlineData("Cells = new int[9]; Cells[4] = 1;")]
    [InlineData("Array.Copy(Cells, _scratch, 1); Cells.CopyTo(_scratch, 0); _scratch[Cells[0]] = 1;")]
    [InlineData("Boards[0].Cells = [];")]
    [InlineData("Boards[0]._scratch[0] = 1;")]
    [InlineData("Rows[0] = [1]; Rows.Add([2]);")]
    [InlineData("Order = Order with { Lines = [.. Order.Lines, 1] };")]
    [InlineData("Fixed = Fixed.Add(1);")]
    public Task Replacing_it_is_not(string statements) => Check.Diagnostics(Running(statements));

    private static string Running(string statements) => $$"""
        record Order(List<int> Lines);
        record struct Point(int X);

        [Store] partial class Board
        {
            private readonly int[] _scratch = new int[9];
            public Board() => Cells[0] = 1;
            public partial int[] Cells { get; set; } = new int[9];
            public partial Point[] Points { get; set; } = [];
            public partial Board[] Boards { get; set; } = [];
            public partial ImmutableArray<int> Fixed { get; set; }
            public partial StoreList<int[]> Rows { get; } = [];
            public partial Order Order { get; set; } = new([]);

            [Action] void Run(Board other) { {{statements}} }
        }
        """;
}
