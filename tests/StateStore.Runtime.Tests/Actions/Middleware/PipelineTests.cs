namespace StateStore.Tests;

public partial class PipelineTests : ScopedTest
{
    [Fact]
    public async Task The_order_is_parent_scope_store_class_method_for_sync_and_async_alike()
    {
        using var child = new StoreScope(Scope);
        var store = child.Create(() => new Decorated());
        _ = store.Use(Tag("store"));
        _ = child.Use(Tag("scope"));
        _ = Scope.Use(Tag("parent"));

        Assert.Equal("parent(scope(store(class(method(action)))))", store.Actions.Describe());
        Assert.Equal("parent(scope(store(class(action))))", await store.Actions.DescribeAsync());
    }

    [Fact]
    public void The_list_can_change_while_an_action_runs_and_the_next_action_sees_it()
    {
        var store = New<Decorated>();
        IDisposable? once = null;
        _ = Scope.Use(Tag("old"));
        once = Scope.Use((context, next) =>
        {
            once!.Dispose();
            Scope.Middleware.Insert(0, Tag("new"));
            return next(context);
        });

        Assert.Equal("old(class(method(action)))", store.Actions.Describe());
        Assert.Equal("new(old(class(method(action))))", store.Actions.Describe());
        Assert.Equal(2, Scope.Middleware.Count);
    }

    [Fact]
    public void Middleware_can_replace_arguments_and_share_items_and_wrong_ones_are_errors()
    {
        var counter = New<Counter>();
        _ = Scope.Use((context, next) =>
        {
            context.Items["factor"] = 10;
            Assert.Contains("It has: amount", Assert.Throws<ArgumentException>(() => context.Arguments["size"]).Message);
            Assert.Contains("'amount' of Counter/Add is a System.Int32", Assert.Throws<ArgumentException>(() => context.Arguments[0] = "x").Message);
            Assert.Throws<ArgumentException>(() => context.Result = null);
            Assert.Throws<InvalidCastException>(() => context.Arguments.Get<string>(0));
            return next(context);
        });
        _ = Scope.Use((context, next) =>
        {
            context.Arguments["amount"] = context.Arguments.Get<int>(0) * (int)context.Items["factor"]!;
            return next(context);
        });

        Assert.Equal(20, counter.Actions.Add(2));
    }

    [Fact]
    public async Task A_veto_skips_the_action_and_counts_as_cancelled()
    {
        var counter = New<Counter>();
        List<ActionOutcome> outcomes = [];
        using var onAction = counter.OnAction(ended => outcomes.Add(ended.Outcome));
        _ = Scope.Use((_, _) => default);

        Assert.Equal(0, counter.Actions.Add());
        await counter.Actions.RunAsync(() => throw new PlannedException());

        Assert.Equal([ActionOutcome.Cancelled, ActionOutcome.Cancelled], outcomes);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Suspending_before_a_sync_action_is_an_error_that_names_the_middleware(bool resumesAtOnceElsewhere)
    {
        var counter = New<Counter>();
        List<Exception> background = [];
        Scope.OnError = background.Add;
        TaskCompletionSource resume = new(), finished = new();
        async ValueTask Slow(ActionContext context, ActionStep next)
        {
            await resume.Task.ConfigureAwait(false);
            try
            {
                await next(context);
            }
            finally
            {
                finished.SetResult();
            }
        }

        _ = Scope.Use(async (context, next) => await next(context), "innocent");
        _ = Scope.Use((context, next) =>
        {
            var task = Slow(context, next);
            Threads.Elsewhere(() => _ = resumesAtOnceElsewhere && resume.TrySetResult());
            return task;
        }, "slow");

        var error = Assert.Throws<InvalidOperationException>(() => counter.Actions.Add());
        resume.TrySetResult();
        await finished.Task.WaitAsync(Threads.Patience);

        Assert.Contains("'slow'", error.Message);
        Assert.Contains("Counter/Add", error.Message);
        Assert.Equal((0, 0), (counter.Count, background.Count));
    }

    [Fact]
    public async Task Work_awaited_after_a_sync_action_goes_on_in_the_background()
    {
        var counter = New<Counter>();
        TaskCompletionSource resume = new();
        TaskCompletionSource<Exception> reported = new();
        Scope.OnError = reported.SetResult;
        _ = Scope.Use(async (context, next) =>
        {
            await next(context);
            await resume.Task;
            throw new PlannedException();
        });

        Assert.Equal(1, counter.Actions.Add());
        resume.SetResult();

        Assert.IsType<PlannedException>(await reported.Task.WaitAsync(Threads.Patience));
    }

    [Fact]
    public void A_sync_actions_error_reaches_the_caller_while_middleware_is_still_dealing_with_it()
    {
        _ = Scope.Use(async (context, next) =>
        {
            try
            {
                await next(context);
            }
            finally
            {
                await new TaskCompletionSource().Task;
            }
        });

        Assert.Throws<PlannedException>(() => New<Counter>().Actions.Run(() => throw new PlannedException()));
    }

    [Fact]
    public async Task Middleware_may_await_before_an_async_action()
    {
        var counter = New<Counter>();
        var allowed = new TaskCompletionSource();
        _ = Scope.Use(async (context, next) =>
        {
            await allowed.Task;
            await next(context);
        });

        var task = counter.Actions.RunAsync(() => Task.FromResult(++counter.Count));
        Assert.Equal((0, true), (counter.Count, counter.ActionStatus.RunAsync.IsPending));
        allowed.SetResult();
        await task.WaitAsync(Threads.Patience);

        Assert.Equal(1, counter.Count);
    }

    [Fact]
    public void Middleware_that_cannot_be_constructed_is_an_error_that_says_what_to_do()
    {
        var error = Assert.Throws<InvalidOperationException>(New<Decorated>().Actions.NeedService);

        Assert.Contains(nameof(Tagging), error.Message);
        Assert.Contains("Register it", error.Message);
    }

    private static Tagging Tag(string name) => new(name);

    public class Tagging(string name) : IActionMiddleware
    {
        public async ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            await next(context);
            context.Result = $"{name}({context.Result})";
        }
    }

    public sealed class OnClass() : Tagging("class");

    public sealed class OnMethod() : Tagging("method");

    [Store, Middleware<OnClass>]
    public partial class Decorated
    {
        public partial string Text { get; set; } = "action";

        [Action, Middleware<OnMethod>] private string Describe() => Text;

        [Action, Middleware<Tagging>] private void NeedService() => Text = "";

        [Action]
        private async Task<string> DescribeAsync()
        {
            await Task.Yield();
            return Text;
        }
    }
}
