namespace StateStore.Docs.Tests;

public partial class XamlPage : PageTest
{
    // <snippet declare>
    [Store]
    public partial class Inbox
    {
        public partial StoreList<string> Messages { get; } = [];
        public partial string Draft { get; set; } = "";

        private bool CanSend => Draft.Length > 0;                 // enables Commands.Send

        [Action(Concurrency = Concurrency.Drop)]
        private async Task Send()
        {
            await Task.Yield();
            Messages.Add(Draft);
            Draft = "";
        }

        private bool CanKeep(int count) => Messages.Count > count;

        [Action]
        private void Keep(int count) => Messages.RemoveRange(0, Messages.Count - count);
    }
    // </snippet>

    // <snippet undo>
    [Store]
    public partial class Outline
    {
        public Outline() => History = this.TrackHistory();

        public StoreHistory History { get; }

        public partial StoreList<string> Lines { get; } = [];
        [Transient] public partial string? Selected { get; set; }

        private bool CanUndo => History.CanUndo;

        [Action] private void Undo() => History.Undo();
    }
    // </snippet>

    [Fact]
    public void Undo()
    {
        var outline = new Outline();
        outline.Lines.Add("one");
        outline.Selected = "one";

        outline.Commands.Undo.Execute(null);

        Assert.Empty(outline.Lines);
        Assert.False(outline.Commands.Undo.CanExecute(null));
    }

    [Fact]
    public void Commands()
    {
        var inbox = new Inbox();
        inbox.Messages.AddRange(["one", "two", "three"]);

        Console.WriteLine(inbox.Commands.Send.CanExecute(null));      // False: there is no draft
        Console.WriteLine(inbox.Commands.Keep.CanExecute("1"));       // True
        inbox.Commands.Keep.Execute("1");
        Console.WriteLine(inbox.Messages[0]);                         // three

        Console.Expect("False", "True", "three");
    }
}
