namespace StateStore.Tests;

public sealed class TraceTests : ScopedTest
{
    private readonly Planner _planner;

    public TraceTests() => _planner = Scope.Create(() => new Planner { Chores = { new(), new() } });

    [Fact]
    public void It_shows_the_dependencies_as_a_tree_and_the_last_cause()
    {
        using var trace = Scope.Trace(() => _planner.Heading);
        Assert.Null(trace.LastCause);

        _planner.Actions.Finish(1);
        _ = _planner.Heading;

        Assert.Equal(
            """
            Planner.Heading
            Last cause: Planner/Finish changed Planner.Chores[1].Done
            It depends on:
              Planner.Title
              Planner.Open
                Planner.Chores
                the items of Planner.Chores
                Planner.Chores[0].Done
                Planner.Chores[1].Done
            """,
            trace.ToString());
    }

    [Fact]
    public void A_traced_selector_stays_lazy_and_a_change_counts_once_it_has_run()
    {
        var runs = 0;
        var selection = Scope.Select(() => (++runs, _planner.Title, _planner.Open));
        using var trace = Scope.Trace(() => selection.Value);

        _planner.Chores[0].Done = true;
        _planner.Title = "a";
        Assert.Equal((1, null), (runs, trace.LastCause));

        _ = selection.Value;
        _planner.Chores[1].Done = true;
        _planner.Chores[0].Done = false;
        Assert.Equal("A direct write changed Planner.Title", trace.LastCause);
    }

    [Fact]
    public void Only_a_change_that_commits_and_makes_it_run_is_a_cause()
    {
        using var watch = _planner.Watch(planner => planner.Open, _ => { });
        using var trace = Scope.Trace(watch);

        _planner.Chores[0].Done = true;
        _planner.Title = "unrelated";
        _planner.Actions.Do(() => (_planner.Chores[0].Done, _planner.Chores[1].Done) = (false, true));
        Assert.Throws<FormatException>(() => _planner.Actions.Do(() =>
        {
            _planner.Chores.Clear();
            throw new FormatException();
        }));

        Assert.Equal("A direct write changed Planner.Chores[0].Done", trace.LastCause);
    }

    [Fact]
    public void A_selector_with_arguments_that_throws_can_be_traced_by_its_key()
    {
        using var trace = Scope.Trace(() => _planner.PointsOf("ann"));

        _planner.Actions.Do(() => _planner.Points["ann"] = 3);
        _planner.Points["bob"] = 1;

        Assert.Equal(3, _planner.PointsOf("ann"));
        Assert.Equal("Planner/Do changed one key of Planner.Points", trace.LastCause);
    }

    [Fact]
    public void An_effect_is_traced_into_unregistered_stores_of_other_scopes()
    {
        using var other = new StoreScope();
        var chore = other.Batch(() => new Chore());
        using var effect = Scope.Effect(() => _ = (chore.Done, _planner.ActionStatus.Wait.IsPending));
        using var trace = Scope.Trace(effect);

        chore.Done = true;

        Assert.Equal(["Chore.Done", "the status of an action of Planner"], trace.Dependencies);
        Assert.Equal("A direct write changed Chore.Done", trace.LastCause);
    }

    [Fact]
    public void A_deep_watcher_depends_on_the_whole_store()
    {
        using var watch = _planner.Watch(_ => { });
        using var trace = Scope.Trace(watch);

        _planner.Chores[0].Done = true;

        Assert.Equal("A direct write changed anything in Planner", trace.LastCause);
    }

    [Fact]
    public void The_keys_of_a_secret_are_not_shown()
    {
        var chore = _planner.Hidden["hunter2"] = new();
        using var watch = Scope.Watch(() => chore.Done, _ => { });
        using var trace = Scope.Trace(watch);

        Assert.Equal(["Planner.Hidden.Done"], trace.Dependencies);
    }

    [Fact]
    public void After_disposal_writes_allocate_nothing_again()
    {
        var chore = _planner.Chores[0];
        Scope.Trace(() => _planner.Open).Dispose();
        chore.Done = true;

        var before = GC.GetAllocatedBytesForCurrentThread();
        chore.Done = false;

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void What_is_no_selector_or_watcher_is_refused()
    {
        using var listener = _planner.OnAction(_ => { });

        Assert.Contains("must read a selector", Assert.Throws<ArgumentException>(() => Scope.Trace(() => _planner.Title)).Message);
        Assert.Contains("Only what Watch or Effect returned", Assert.Throws<ArgumentException>(() => Scope.Trace(listener)).Message);
    }
}
