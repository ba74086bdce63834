namespace StateStore.Tests;

public class FirstStoreTests
{
    [Fact]
    public void A_store_works_with_no_set_up()
    {
        var store = new TodoStore();
        List<int> seen = [];
        using var watch = store.Watch(s => s.Remaining, seen.Add);

        store.Actions.Add("Buy milk");
        store.Todos[0].Done = true;

        Assert.Equal([1, 0], seen);
    }

    [Fact]
    public async Task An_async_action_is_pending_until_its_writes_are_in()
    {
        using var scope = new StoreScope();
        var store = scope.Create(() => new TodoStore());
        List<(bool, int)> seen = [];
        using var watch = store.Watch(s => (s.ActionStatus.Load.IsPending, s.Remaining), seen.Add);
        var response = new TaskCompletionSource<string[]>();

        var load = store.Actions.Load(response.Task);
        response.SetResult(["a", "b"]);
        await load;

        Assert.Equal([(true, 0), (false, 2)], seen);
    }
}
