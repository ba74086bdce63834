namespace StateStore.Hosting.Tests;

public sealed class MiddlewareTests
{
    private readonly List<(string Action, Session Session)> _calls = [];

    [Fact]
    public void Scoped_middleware_runs_once_with_the_services_of_the_scope()
    {
        using var provider = Build(options => options.Use<Audit>());
        using var first = provider.CreateScope();
        using var second = provider.CreateScope();

        first.Get<Counter>().Actions.Increment();
        second.Get<Counter>().Actions.Increment();

        Assert.Equal([("Counter/Increment", first.Get<Session>()), ("Counter/Increment", second.Get<Session>())], _calls);
    }

    [Fact]
    public void For_a_singleton_store_scoped_middleware_shares_a_scope_that_ends_with_the_action()
    {
        using var provider = Build(options => options.Use<Audit>().Use<SecondAudit>());
        using var scope = provider.CreateScope();

        scope.Get<Settings>().Actions.Choose("dark");

        Assert.Equal(["Settings/Choose", "Settings/Choose"], _calls.Select(call => call.Action));
        Assert.True(Assert.Single(_calls.Select(call => call.Session).Distinct()).IsDisposed);
        Assert.False(scope.Get<Session>().IsDisposed);
    }

    [Fact]
    public void Middleware_runs_in_the_order_it_was_added_whatever_its_lifetime()
    {
        List<int> auditedBefore = [];
        using var provider = Build(options => options.Use(Note).Use<Audit>().Use(Note));
        using var scope = provider.CreateScope();

        scope.Get<Counter>().Actions.Increment();

        Assert.Equal([0, 1], auditedBefore);

        ValueTask Note(ActionContext context, ActionStep next)
        {
            auditedBefore.Add(_calls.Count);
            return next(context);
        }
    }

    [Fact]
    public void Singleton_middleware_is_one_instance_and_may_depend_on_a_store()
    {
        using var provider = Build(options => options.Use<Tally>(ServiceLifetime.Singleton));
        using var scope = provider.CreateScope();

        scope.Get<Counter>().Actions.Increment();
        scope.Get<Settings>().Actions.Choose("dark");

        Assert.Equal(["light", "light"], provider.GetRequiredService<Tally>().Themes);
    }

    [Fact]
    public void A_late_action_on_a_store_of_an_ended_scope_still_passes_through_middleware()
    {
        using var provider = Build(options => options.Use<Audit>());
        var scope = provider.CreateScope();
        var counter = scope.Get<Counter>();
        scope.Dispose();

        counter.Actions.Increment();

        Assert.Single(_calls);
    }

    [Fact]
    public void Each_try_of_a_singleton_stores_action_gets_services_that_are_not_disposed()
    {
        using var provider = Build(options => options
            .Use(async (context, next) =>
            {
                await next(context);
                await next(context);
            })
            .Use<Audit>());

        provider.GetRequiredService<Settings>().Actions.Choose("dark");

        Assert.Equal(2, _calls.Select(call => call.Session).Distinct().Count());
    }

    private ServiceProvider Build(Action<StateStoreOptions> configure) => Container.Build(services => services
        .AddSingleton(_calls)
        .AddScoped<Session>()
        .AddStateStore(configure)
        .AddStore<Counter>()
        .AddStore<Settings>(ServiceLifetime.Singleton));

    public sealed class Session : IDisposable
    {
        public bool IsDisposed { get; private set; }

        public void Dispose() => IsDisposed = true;
    }

    public class Audit(List<(string, Session)> calls, Session session) : IActionMiddleware
    {
        public ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            calls.Add((context.ToString(), session));
            return next(context);
        }
    }

    public sealed class SecondAudit(List<(string, Session)> calls, Session session) : Audit(calls, session);

    public sealed class Tally(Settings settings) : IActionMiddleware
    {
        public List<string> Themes { get; } = [];

        public ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            Themes.Add(settings.Theme);
            return next(context);
        }
    }
}
