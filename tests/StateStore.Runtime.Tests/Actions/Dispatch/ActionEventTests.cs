namespace StateStore.Tests;

public partial class ActionEventTests : ScopedTest
{
    [Fact]
    public async Task An_event_tells_how_each_action_ended_with_arguments_result_and_duration()
    {
        var (counter, loader) = (New<Counter>(), New<Loader>());
        List<ActionEvent> events = [];
        using var all = Scope.OnAction(events.Add);
        var error = new PlannedException();
        var answered = new Request("answered");

        counter.Actions.Add(5);
        Assert.Throws<PlannedException>(() => counter.Actions.Run(() => throw error));
        _ = loader.Actions.Latest(new Request("superseded"));
        var latest = loader.Actions.Latest(answered);
        Clock.Advance(TimeSpan.FromSeconds(2));
        await Task.WhenAll(answered.Answer(), latest);

        Assert.Equal(["Counter/Add: Completed", "Counter/Run: Failed", "Loader/Latest: Cancelled", "Loader/Latest: Completed"], events.Select(e => e.ToString()));
        Assert.Equal([5, null, null, "answered"], events.Select(e => e.Result));
        Assert.Equal([null, error, null, null], events.Select(e => e.Error));
        Assert.Equal((counter, 5, TimeSpan.FromSeconds(2)), (events[0].Store, events[0].Arguments.Get<int>("amount"), events[3].Duration));
    }

    [Fact]
    public void A_listener_hears_only_its_store_and_names_and_holds_no_lock()
    {
        var (counter, other) = (New<Counter>(), New<Counter>());
        List<int> seen = [];
        var scopeCalls = 0;
        var subscription = counter.OnAction(_ => Threads.Elsewhere(() => seen.Add(counter.Doubled)), "Add");
        using var byFullName = Scope.OnAction(_ => scopeCalls++, "Counter/Run");

        counter.Actions.Run(() => counter.Count = counter.Actions.Add() + 1);
        other.Actions.Add();
        subscription.Dispose();
        counter.Actions.Add();

        Assert.Equal([4], seen);
        Assert.Equal(1, scopeCalls);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_listener_that_keeps_dispatching_is_reported(int dispatchesPerEvent)
    {
        var counter = New<Counter>();
        using var echo = counter.OnAction(_ => Threads.Repeat(dispatchesPerEvent, () => counter.Actions.Add())());

        Assert.Contains("an OnAction listener", Assert.Throws<InvalidOperationException>(() => counter.Actions.Add()).Message);
    }

    [Fact]
    public void A_misspelt_name_is_an_error_that_lists_the_actions_with_inherited_and_generic_ones()
    {
        var store = New<Echoing>();
        List<object?> results = [];
        using var generic = store.OnAction(ended => results.Add(ended.Result), "Echoing/Echo", "Add");

        store.Actions.Echo("text");
        var error = Assert.Throws<ArgumentException>(() => store.OnAction(_ => { }, "Ad"));

        Assert.Equal(["text"], results);
        Assert.Contains("Echoing has no action 'Ad'. It has: Add, Run, RunAndKeep, RunAsync, Echo.", error.Message);
    }

    [Store]
    public partial class Echoing : Counter
    {
        [Action] private T Echo<T>(T value) => value;
    }
}
