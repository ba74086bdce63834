namespace StateStore.Tests;

public class EffectTests : ScopedTest
{
    [Fact]
    public void An_effect_runs_now_and_when_what_it_last_read_changes()
    {
        var (useA, a, b) = (Value(true), Value("a"), Value("b"));
        List<string> seen = [];
        var effect = Scope.Effect(() => seen.Add(useA.Value ? a.Value : b.Value));

        b.Value = "b2";
        useA.Value = false;
        a.Value = "a2";
        effect.Dispose();
        b.Value = "b3";

        Assert.Equal(["a", "b2"], seen);
    }

    [Fact]
    public void An_effect_does_not_depend_on_what_its_actions_read()
    {
        var (trigger, counter) = (Value(1), New<Counter>());
        using var effect = Scope.Effect(() => counter.Actions.Add(trigger.Value));

        trigger.Value = 10;

        Assert.Equal(11, counter.Count);
    }

    [Fact]
    public void An_effect_that_writes_what_it_read_runs_until_it_settles()
    {
        var counter = New<Counter>();
        using var effect = Scope.Effect(() => counter.Count = Math.Min(counter.Count + 1, 5));

        Assert.Equal(5, counter.Count);
    }

    [Fact]
    public void An_effect_that_never_settles_is_reported_and_runs_again_on_the_next_change()
    {
        var counter = New<Counter>();
        var last = 0;
        using var effect = Scope.Effect(() => counter.Count += (last = counter.Doubled) > 0 ? 1 : 0, "runaway");

        Assert.Contains("the effect 'runaway'", Assert.Throws<InvalidOperationException>(() => counter.Count = 1).Message);
        counter.Count = -1;

        Assert.Equal(-2, last);
    }

    [Fact]
    public void A_failed_run_is_undone_and_a_failed_first_run_leaves_no_effect()
    {
        var (divisor, result) = (Value(0), Value(0));
        void Divide() => result.Value = (result.Value = 100) / divisor.Value;

        Assert.Throws<DivideByZeroException>(() => Scope.Effect(Divide));
        divisor.Value = 5;
        Assert.Equal(0, result.Value);

        using var effect = Scope.Effect(Divide);
        Assert.Throws<DivideByZeroException>(() => divisor.Value = 0);
        Assert.Equal(20, result.Value);
    }

    [Fact]
    public void A_run_that_fails_after_reading_its_own_write_is_not_set_off_by_the_undoing()
    {
        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        var (input, copy) = (Value(0), New<Counter>());
        using var effect = Scope.Effect(() =>
        {
            copy.Count = input.Value;
            ArgumentOutOfRangeException.ThrowIfGreaterThan(copy.Doubled + copy.Count, 10);
        });

        input.Value = 9;
        Assert.Equal((1, 0), (errors.Count, copy.Count));

        input.Value = 2;
        Assert.Equal((1, 2), (errors.Count, copy.Count));
    }
}
