using StateStore.Testing;

namespace StateStore.Tests;

public partial class StoreTestTests
{
    [Fact]
    public void An_async_rule_follows_the_tests_clock_and_errors_are_no_change_of_state()
    {
        using var test = new StoreTest();
        var signup = test.Create(() => new Signup(test.Clock));
        Assert.True(signup.Validation.IsValid);

        test.Expect(() => { signup.Name = "taken"; }, () => signup.Name = "taken");
        test.ExpectNoChange(() => test.Advance(TimeSpan.FromMilliseconds(1299)));
        Assert.True(signup.Validation.IsPending);
        test.ExpectNoChange(() => test.Advance(TimeSpan.FromMilliseconds(1)));

        Assert.Equal((false, "no"), (signup.Validation.IsPending, signup.Validation["Name"]));
    }

    [Fact]
    public void Editing_a_draft_changes_nothing_and_committing_it_does()
    {
        using var test = new StoreTest();
        var booking = test.Create(() => Booking.Valid());
        using var draft = booking.CreateDraft();

        test.ExpectNoChange(() => { draft.Value.Name = "Bo"; });
        test.Expect(() => draft.CommitAsync(), () => booking.Name = "Bo");

        Assert.False(draft.IsDirty);
    }

    [Store(Validate = true)]
    private sealed partial class Signup(TimeProvider clock)
    {
        public partial string Name { get; set; } = "";

        [Validates(nameof(Name), DebounceMs = 300)]
        private async Task<string?> IsFree(string name, CancellationToken cancel)
        {
            await Task.Delay(TimeSpan.FromSeconds(1), clock, cancel);
            return name == "taken" ? "no" : null;
        }
    }
}
