namespace StateStore.Docs.Tests;

public sealed partial class HistoryPage : PageTest
{
    [Fact]
    public void Undo_redo_and_groups()
    {
        var shape = new Shape();

        // <snippet undo>
        using var history = shape.TrackHistory(limit: 100);

        shape.Actions.MoveTo(10, 20);
        history.Undo();
        Console.WriteLine((shape.X, shape.Y, history.CanRedo));     // (0, 0, True)
        history.Redo();
        // </snippet>

        using (history.Group())
        {
            shape.Actions.MoveTo(11, 20);
            shape.Actions.MoveTo(12, 21);
        }

        history.Undo();
        Console.WriteLine((shape.X, shape.Y));      // (10, 20)

        Console.Expect("(0, 0, True)", "(10, 20)");
    }

    [Store]
    private sealed partial class Shape
    {
        public partial int X { get; private set; }
        public partial int Y { get; private set; }

        [Action] private void MoveTo(int x, int y) => (X, Y) = (x, y);
    }
}
