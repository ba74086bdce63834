namespace StateStore.Tests;

public class EffectCleanupTests : ScopedTest
{
    private readonly List<string> _log = [];
    private readonly StoreValue<int> _room;

    public EffectCleanupTests() => _room = Value(1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Cleanups_run_newest_first_before_the_next_run_and_at_the_end(bool endsWithScope)
    {
        var subscription = Scope.Effect(effect =>
        {
            var room = _room.Value;
            _log.Add($"join {room}");
            effect.OnCleanup(() => _log.Add($"leave {room}"));
            effect.OnCleanup(new Connection(() => Threads.Elsewhere(() => Scope.Batch(() => _log.Add($"close {room}")))));
        });

        _room.Value = 2;
        (endsWithScope ? Scope : subscription).Dispose();
        _room.Value = 3;
        subscription.Dispose();

        Assert.Equal(["join 1", "close 1", "leave 1", "join 2", "close 2", "leave 2"], _log);
    }

    [Fact]
    public void An_inner_effect_is_cleaned_up_before_its_owner_runs_again()
    {
        using var subscription = Scope.Effect(outer =>
        {
            var room = _room.Value;
            outer.OnCleanup(() => _log.Add($"outer {room} ends"));
            _ = Scope.Effect(middle => Scope.Effect(inner =>
            {
                _log.Add($"join {room}");
                inner.OnCleanup(() => _log.Add($"leave {room}"));
            }));
        });

        _room.Value = 2;

        Assert.Equal(["join 1", "leave 1", "outer 1 ends", "join 2"], _log);
    }

    [Fact]
    public void Nothing_is_cleaned_up_while_the_inputs_give_equal_results()
    {
        var isOdd = Scope.Select(() => _room.Value % 2 == 1);
        using var subscription = Scope.Effect(effect => effect.OnCleanup(isOdd.Value ? () => _log.Add("odd") : () => _log.Add("even")));

        _room.Value = 3;
        Assert.Empty(_log);
        _room.Value = 4;
        Assert.Equal(["odd"], _log);
    }

    [Fact]
    public void Inner_effects_end_with_their_run_and_never_run_ahead_of_it()
    {
        var outer = Scope.Effect(effect =>
        {
            var name = _log.Count == 0 ? "first" : "second";
            _ = Scope.Effect(() => _log.Add($"{name} {_room.Value}"));
            _ = _room.Value;
        });

        _room.Value = 2;
        outer.Dispose();
        _room.Value = 3;

        Assert.Equal(["first 1", "second 2"], _log);
    }

    [Fact]
    public void An_effect_without_the_parameter_owns_nothing()
    {
        Scope.Effect(() => _ = Scope.Effect(() => _log.Add($"{_room.Value}"))).Dispose();

        _room.Value = 2;

        Assert.Equal(["1", "2"], _log);
    }

    [Fact]
    public void A_cleanup_that_throws_stops_nothing_and_a_run_that_throws_keeps_the_cleanups_writes()
    {
        var (open, errors) = (Value(0), new List<string>());
        Scope.OnError = error => errors.Add(error.Message);
        using var subscription = Scope.Effect(effect =>
        {
            _ = _room.Value == 2 ? throw new PlannedException("run") : 0;
            open.Update(count => count + 1);
            effect.OnCleanup(() => open.Value--);
            effect.OnCleanup(() => throw new PlannedException("cleanup"));
        });

        _room.Value = 2;

        Assert.Equal(0, open.Value);
        Assert.Equal(["cleanup", "run"], errors);
    }

    [Fact]
    public void A_failed_first_run_is_cleaned_up_and_a_late_cleanup_runs_at_once()
    {
        EffectContext? run = null;

        Assert.Throws<PlannedException>(() => Scope.Effect(effect =>
        {
            (run = effect).OnCleanup(() => _log.Add("early"));
            throw new PlannedException();
        }));
        run!.OnCleanup(() => _log.Add("late"));

        Assert.Equal(["early", "late"], _log);
    }

    [Fact]
    public void An_effect_that_its_own_selector_disposes_does_not_run_again()
    {
        IDisposable? subscription = null;
        var room = Scope.Select(() =>
        {
            subscription?.Dispose();
            return _room.Value;
        });
        subscription = Scope.Effect(() => _log.Add($"{room.Value}"));

        _room.Value = 2;

        Assert.Equal(["1"], _log);
    }

    private sealed class Connection(Action close) : IDisposable
    {
        public void Dispose() => close();
    }
}
