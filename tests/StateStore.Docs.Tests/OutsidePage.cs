namespace StateStore.Docs.Tests;

public partial class OutsidePage : PageTest
{
    // <snippet declare>
    [Store]
    public partial class Inbox(IDialogs dialogs, Session session)
    {
        private Task? _refresh;

        public partial StoreList<string> Mails { get; } = ["hello"];

        [Action]
        private async Task Empty()
        {
            if (await this.OutsideAsync(() => dialogs.Confirm("Delete all?")))     // a modal dialog
            {
                Mails.Clear();
            }
        }

        [Action(Concurrency = Concurrency.Latest)]
        private async Task Search(string query)
        {
            await (_refresh ??= this.OutsideAsync(session.RefreshTokenAsync));     // work that runs share
            Mails.Add($"{query} as {session.Token}");
        }
    }
    // </snippet>

    public interface IDialogs
    {
        bool Confirm(string question);
    }

    [Fact]
    public async Task A_dialog_and_shared_work()
    {
        using var scope = new StoreScope();
        var session = scope.Create(() => new Session());
        var inbox = scope.Create(() => new Inbox(session, session));

        using var warnings = scope.OnWarning(warning => Console.WriteLine($"{warning.Kind}: {warning.Message}"));

        await inbox.Actions.Empty();
        Task[] searches = [inbox.Actions.Search("a"), inbox.Actions.Search("b")];
        session.Answer.SetResult("new");
        await Task.WhenAll(searches);

        // The superseded method may be resuming just now, and a read without the lock could see its write before that is undone.
        Assert.Equal(["b as new"], scope.Batch(() => inbox.Mails.ToArray()));
        Console.Expect();
    }

    [Store]
    public partial class Session : IDialogs
    {
        public partial string Token { get; private set; } = "old";

        internal TaskCompletionSource<string> Answer { get; } = new();

        public bool Confirm(string question) => true;

        public async Task RefreshTokenAsync() => Token = await Answer.Task;
    }
}
