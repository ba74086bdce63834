using System.Collections.Concurrent;

namespace StateStore.Tests;

public sealed class DeadlockTests : ScopedTest
{
    private readonly Counter _left;
    private readonly Counter _right = new StoreScope().Create(() => new Counter());

    public DeadlockTests() => _left = New<Counter>();

    [Fact]
    public async Task When_two_scopes_wait_for_each_other_one_rolls_back_with_an_error_naming_both()
    {
        using var bothInside = new Barrier(2);
        ConcurrentBag<Exception?> errors = [];
        void Cross(Counter own, Counter other)
        {
            own.Count += 10;
            Threads.Meet(bothInside);
            other.Actions.Add();
        }

        await Threads.RunTogether(
            () => errors.Add(Xunit.Record.Exception(() => _left.Actions.Run(() => Cross(_left, _right)))),
            () => errors.Add(Xunit.Record.Exception(() => _right.Actions.RunAndKeep(() => Cross(_right, _left)))));

        var error = Assert.IsType<ScopeDeadlockException>(Assert.Single(errors, error => error is not null));
        Assert.Contains("Counter/Run ", error.Message);
        Assert.Contains("Counter/RunAndKeep ", error.Message);
        Assert.Equal([1, 10], new[] { _left.Count, _right.Count }.Order());
    }

    [Theory]
    [InlineData("selector")]
    [InlineData("watcher")]
    [InlineData("effect")]
    public async Task A_reader_gives_way_to_an_action_and_tries_again_unseen(string reader)
    {
        using var bothInside = new Barrier(2);
        var trigger = Value(false);
        var (hasMet, result) = (false, -1);
        int Read()
        {
            if (trigger.Value && !hasMet)
            {
                hasMet = true;
                Threads.Meet(bothInside);
            }

            return trigger.Value ? _left.Count + _right.Count : 0;
        }

        var selection = Scope.Select(Read);
        using var subscription = reader switch
        {
            "watcher" => Scope.Watch(() => selection.Value, value => result = value),
            "effect" => Scope.Effect(() => result = selection.Value),
            _ => null,
        };

        await Threads.RunTogether(
            () =>
            {
                trigger.Value = true;
                result = subscription is null ? selection.Value : result;
            },
            () => _right.Actions.Run(() =>
            {
                _right.Count = 1;
                Threads.Meet(bothInside);
                _left.Count = 10;
            }));

        Assert.Equal(11, result);
    }

    [Fact]
    public async Task Scopes_that_keep_calling_and_watching_each_other_never_hang_or_lose_a_commit()
    {
        int[] commits = [0, 0];
        var (lastOnLeft, lastOnRight) = (0, 0);
        using var leftWatch = _left.Watch(_ => _left.Doubled + _right.Doubled, value => lastOnLeft = value);
        using var rightWatch = _right.Watch(_ => _right.Doubled + _left.Doubled, value => lastOnRight = value);
        Action Caller(int side, Counter own, Counter other) => Threads.Repeat(3_000, () =>
        {
            var error = Xunit.Record.Exception(() => own.Actions.Run(() =>
            {
                own.Count++;
                other.Actions.Add();
            }));
            Assert.True(error is null or ScopeDeadlockException);
            commits[side] += error is null ? 1 : 0;
        });

        await Threads.RunTogether(Caller(0, _left, _right), Caller(1, _right, _left));

        var total = commits.Sum();
        Assert.Equal((total, total, 4 * total, 4 * total), (_left.Count, _right.Count, lastOnLeft, lastOnRight));
    }

    [Fact]
    public async Task An_async_action_that_gives_way_as_it_starts_still_ends_and_its_thread_still_notifies()
    {
        using var bothInside = new Barrier(2);
        var seen = Record(() => _left.Count);
        Thread? rival = null;
        Task? call = null;
        using var middleware = _right.Use((context, next) =>
        {
            if (context.IsAsync)
            {
                // The call has been admitted. The rival now takes its scope, and is usually the first to wait.
                Threads.Meet(bothInside);
                Threads.Meet(bothInside);
                var waits = 0;
                SpinWait.SpinUntil(() => rival!.ThreadState is not ThreadState.Background && ++waits > 50, Threads.Patience);
            }

            return next(context);
        });

        await Threads.RunTogether(
            () => _left.Actions.Run(() =>
            {
                _left.Count = 1;
                call = _right.Actions.RunAsync(() => Task.CompletedTask);
            }),
            () =>
            {
                rival = Thread.CurrentThread;
                Threads.Meet(bothInside);
                Assert.True(Xunit.Record.Exception(() => _right.Actions.Run(() =>
                {
                    Threads.Meet(bothInside);
                    _ = _left.Count;
                })) is null or ScopeDeadlockException);
            });

        Assert.Equal([1], seen);
        Assert.False(_right.ActionStatus.RunAsync.IsPending);
        Assert.True(await Xunit.Record.ExceptionAsync(() => call!) is null or ScopeDeadlockException);
    }
}
