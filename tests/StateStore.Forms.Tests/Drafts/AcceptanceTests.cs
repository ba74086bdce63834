namespace StateStore.Tests;

public class AcceptanceTests : ScopedTest
{
    private readonly Questions _server = new();

    [Fact]
    public async Task An_invalid_draft_is_neither_sent_nor_committed()
    {
        using var draft = New<Booking>().CreateDraft();
        draft.Value.To = 3;

        Assert.False(await draft.CommitAsync((_, _) => throw new PlannedException()));

        Assert.Equal((0, 2), (draft.Original.To, draft.Validation.ShownErrors.Count));
    }

    [Fact]
    public async Task A_commit_waits_for_the_async_rules_and_a_second_call_shares_it()
    {
        using var draft = Scope.Create(() => new Account(_server)).CreateDraft();
        draft.Value.Name = "Bo";

        var (first, second) = (draft.CommitAsync(), draft.CommitAsync());
        var question = await _server.NextAsync();
        Assert.Equal(("", true), (draft.Original.Name, draft.IsCommitting));
        question.Answer.SetResult(null);

        Assert.True(await first.WaitAsync(Threads.Patience) && await second);
        Assert.Equal(("Bo", false, 0), (draft.Original.Name, draft.IsCommitting, _server.Unread));
    }

    [Fact]
    public async Task Disposing_the_draft_during_the_check_cancels_it_and_commits_nothing()
    {
        var draft = Scope.Create(() => new Account(_server)).CreateDraft();
        draft.Value.Name = "Bo";
        var commit = draft.CommitAsync();
        var question = await _server.NextAsync();

        draft.Dispose();

        Assert.False(await commit.WaitAsync(Threads.Patience));
        Assert.Equal(("", true), (draft.Original.Name, question.Cancel.IsCancellationRequested));
    }

    [Fact]
    public async Task What_the_server_accepted_is_committed_and_what_was_typed_meanwhile_stays_in_the_draft()
    {
        using var draft = Scope.Create(() => Booking.Valid()).CreateDraft();
        var added = new Guest { Name = "new" };
        draft.Value.Name = "Bo";
        draft.Value.Guests.Add(added);

        var commit = draft.CommitAsync(async (sent, cancel) =>
        {
            await _server.Ask("", cancel);
            (sent.To, sent.Guests[1].Name) = (42, sent.Name + sent.Guests.Count);
            return true;
        });
        var question = await _server.NextAsync();
        (draft.Value.Name, added.Age) = ("Bob", 7);
        draft.Value.Guests.Add(new() { Name = "later" });
        question.Answer.SetResult(null);

        Assert.True(await commit.WaitAsync(Threads.Patience));
        Assert.Equal("Bo 42 one0 Bo20", Describe(draft.Original));
        Assert.Equal("Bob 42 one0 Bo27 later0", Describe(draft.Value));
        Assert.True(draft.IsDirty);

        static string Describe(Booking booking) => $"{booking.Name} {booking.To} {string.Join(' ', booking.Guests.Select(guest => guest.Name + guest.Age))}";
    }

    [Fact]
    public async Task A_refusal_commits_nothing_and_its_errors_find_the_rows_that_were_sent()
    {
        using var draft = Scope.Create(() => Booking.Valid("a", "b")).CreateDraft();
        var row = draft.Value.Guests[0];
        row.Age = 5;

        var isCommitted = await draft.CommitAsync((sent, _) =>
        {
            draft.Value.Guests.Move(0, 1);
            sent.Validation.AddError("guests[0].age", "too young");
            return Task.FromResult(false);
        });

        Assert.Equal((false, 0, "too young"), (isCommitted, draft.Original.Ages, row.Validation["Age"]));
    }

    [Fact]
    public async Task A_failure_reaches_the_caller_and_keeps_the_draft()
    {
        using var draft = Scope.Create(() => Booking.Valid()).CreateDraft();
        draft.Value.Name = "Bo";

        await Assert.ThrowsAsync<PlannedException>(() => draft.CommitAsync((_, _) => throw new PlannedException()));

        Assert.Equal(("Ann", true, false), (draft.Original.Name, draft.IsDirty, draft.IsCommitting));
        Assert.True(await draft.CommitAsync());
    }
}
