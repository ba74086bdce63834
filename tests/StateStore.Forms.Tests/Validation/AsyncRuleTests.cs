namespace StateStore.Tests;

public partial class AsyncRuleTests : ScopedTest
{
    private static readonly TimeSpan Debounce = TimeSpan.FromMilliseconds(300);

    private readonly Questions _server = new();
    private readonly Account _account;

    public AsyncRuleTests()
    {
        _account = Scope.Create(() => new Account(_server));
        Assert.Equal((true, false), (_account.Validation.IsValid, _account.Validation.IsPending));
    }

    [Fact]
    public async Task It_is_pending_from_the_edit_and_runs_once_the_typing_has_stopped()
    {
        bool? wasPending = null;
        _ = _account.Watch(account => account.Name, _ => wasPending ??= _account.Validation.IsPending);

        _account.Name = "a";
        Clock.Advance(Debounce / 2);
        _account.Name = "ab";
        Clock.Advance(Debounce / 2);
        _account.Note = "unrelated";
        Clock.Advance(Debounce / 2);
        var question = await _server.NextAsync();
        Assert.Equal(("ab", true, true), (question.Text, wasPending, _account.Validation.IsValid));
        question.Answer.SetResult("taken");
        await Settled();

        Assert.Equal(["Name: taken"], _account.Validation.ShownErrors.Texts());
        _account.Name = "abc";
        Assert.Equal((true, true), (_account.Validation.IsValid, _account.Validation.IsPending));
    }

    [Fact]
    public async Task The_newest_run_wins()
    {
        var (first, second) = (await Type("a"), await Type("b"));
        Assert.True(first.Cancel.IsCancellationRequested);

        second.Answer.SetResult(null);
        await Settled();
        first.Answer.SetResult("taken");

        Assert.True(await _account.Validation.ValidateAsync());
        Assert.Equal(0, _server.Unread);
    }

    [Fact]
    public async Task Validating_runs_a_rule_that_never_ran_and_waits_for_later_edits_with_no_debounce()
    {
        var verdict = _account.Validation.ValidateAsync();
        Assert.Equal(("", true), ((await _server.NextAsync()).Text, _account.Validation.IsPending));

        _account.Name = "b";
        var second = await _server.NextAsync();
        Assert.False(verdict.IsCompleted);
        second.Answer.SetResult("taken");

        Assert.False(await verdict.WaitAsync(Threads.Patience));
    }

    [Fact]
    public async Task It_does_not_run_for_a_value_that_fails_another_rule()
    {
        _account.Name = "too long";
        Clock.Advance(Debounce);

        Assert.False(_account.Validation.IsPending);
        Assert.False(await _account.Validation.ValidateAsync());
        Assert.Equal(0, _server.Unread);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_that_throws_or_times_out_is_no_pass_and_is_tried_again(bool timesOut)
    {
        var verdict = _account.Validation.ValidateAsync();
        (await _server.NextAsync()).Answer.SetException(timesOut ? new TaskCanceledException() : new PlannedException());
        Assert.False(await verdict.WaitAsync(Threads.Patience));
        Assert.NotNull(Assert.Single(_account.Validation.ShownErrors).Exception);

        verdict = _account.Validation.ValidateAsync();
        (await _server.NextAsync()).Answer.SetResult(null);

        Assert.True(await verdict.WaitAsync(Threads.Patience));
    }

    [Fact]
    public async Task Its_answer_outlasts_the_superseded_action_that_set_it_off()
    {
        var never = new TaskCompletionSource();
        _ = _account.Actions.RenameAsync("a", never.Task);
        Clock.Advance(Debounce);
        var question = await _server.NextAsync();

        await _account.Actions.RenameAsync("a", Task.CompletedTask);
        question.Answer.SetResult("taken");
        await Settled();

        Assert.False(_account.Validation.IsValid);
    }

    [Fact]
    public async Task A_rollback_leaves_no_question_open()
    {
        await Type("a");

        RollBack(() =>
        {
            _account.Name = "b";
            _ = _account.Validation.ValidateAsync();
        });
        var verdict = _account.Validation.ValidateAsync();
        for (var next = _server.NextAsync(); await Task.WhenAny(verdict, next) == next; next = _server.NextAsync())
        {
            (await next).Answer.SetResult(null);
        }

        Assert.Equal((true, false), (await verdict, _account.Validation.IsPending));
    }

    [Fact]
    public async Task Validating_works_while_notifications_are_held()
    {
        using var hold = Scope.HoldNotifications();
        _account.Name = "a";

        var verdict = _account.Validation.ValidateAsync();
        (await _server.NextAsync()).Answer.SetResult(null);

        Assert.True(await verdict.WaitAsync(Threads.Patience));
    }

    [Fact]
    public async Task Hiding_the_errors_cancels_it()
    {
        var question = await Type("a");

        _account.Validation.HideErrors();

        Assert.Equal((true, false), (question.Cancel.IsCancellationRequested, _account.Validation.IsPending));
    }

    [Fact]
    public async Task A_row_that_is_pending_makes_its_holder_pending()
    {
        var holder = StoreValidation.Of(Scope.Create(() => new StoreValue<StoreList<Account>>([_account])));
        var seen = Record(() => (holder.IsPending, holder.IsValid));

        (await Type("a")).Answer.SetResult("taken");
        await Settled();
        await Scope.WhenIdleAsync();

        Assert.Equal([(true, true), (false, false)], seen);
    }

    [Fact]
    public async Task All_state_that_its_code_names_is_an_input_also_after_an_await()
    {
        var region = Value("north");
        var form = Scope.Create(() => new Delivery(region) { Guests = { new() }, Billing = new() { City = "Oslo" } });
        Action[] edits = [() => form.Street = "a", () => form.Floor = 1, () => region.Value = "south", () => form.Guests[0].Age = 1, () => form.Billing!.City = "Rome", () => form.Billing = null];
        await form.Validation.ValidateAsync();

        form.Unused = 1;
        Assert.False(form.Validation.IsPending);
        foreach (var edit in edits)
        {
            Assert.True(Scope.Batch(() =>
            {
                edit();
                return form.Validation.IsPending;
            }));
            await Scope.Until(() => !form.Validation.IsPending);
        }

        Assert.Equal("a 2 south 1 ", form.Validation["Street"]);
    }

    private Task Settled() => Scope.Until(() => !_account.Validation.IsPending);

    private Task<Question> Type(string name)
    {
        _account.Name = name;
        Clock.Advance(Debounce);
        return _server.NextAsync();
    }

    [Store(Validate = true)]
    private sealed partial class Delivery(StoreValue<string> region)
    {
        public partial string Street { get; set; } = "";

        public partial int Floor { get; set; }

        public partial int Unused { get; set; }

        public partial Address? Billing { get; set; }

        public partial StoreList<Guest> Guests { get; } = [];

        [Selector]
        private int GetStairs() => 2 * Floor;

        [Validates(nameof(Street))]
        private async ValueTask<string?> Reaches()
        {
            await Task.Yield();
            return $"{Street} {Stairs} {region.Value} {Describe()}";
        }

        private string Describe() => $"{Guests.Sum(guest => guest.Age)} {Billing?.City}";
    }
}
