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

    [Fact]
    public void Commands()
    {
        // <snippet commands>
        var inbox = new Inbox();
        inbox.Messages.AddRange(["one", "two", "three"]);

        Console.WriteLine(inbox.Commands.Send.CanExecute(null));      // False: there is no draft
        Console.WriteLine(inbox.Commands.Keep.CanExecute("1"));       // True
        inbox.Commands.Keep.Execute("1");
        Console.WriteLine(inbox.Messages[0]);                         // three
        // </snippet>

        Console.Expect("False", "True", "three");
    }
}
