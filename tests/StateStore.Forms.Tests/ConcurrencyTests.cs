namespace StateStore.Tests;

public class ConcurrencyTests : ScopedTest
{
    [Fact]
    public async Task Drafts_of_one_store_on_several_threads_lose_no_row_and_leave_the_errors_right()
    {
        const int Rounds = 60;
        var booking = Scope.Create(() => Booking.Valid());
        var followed = 0;
        _ = Scope.Watch(() => booking.Validation.Errors.Count, count => followed = count);

        await Threads.RunTogether(
            Threads.Repeat(Rounds, () => AddThroughDraft(age: 1)),
            Threads.Repeat(Rounds, () => AddThroughDraft(age: 200)),
            Threads.Repeat(Rounds, () => Assert.NotNull(booking.Guests[^1].Validation.ShownErrors)));
        await Scope.WhenIdleAsync();

        Assert.Equal((1 + (2 * Rounds), Rounds), (booking.Guests.Count, followed));

        void AddThroughDraft(int age)
        {
            using var draft = booking.CreateDraft();
            draft.Value.Guests.Add(new() { Age = age });
            Assert.True(draft.IsDirty);
            draft.Commit();
        }
    }
}
