using System.Runtime.CompilerServices;
using Microsoft.Extensions.Time.Testing;

namespace StateStore.Hosting.Tests;

public sealed partial class LifetimeTests
{
    [Fact]
    public void Each_container_scope_has_its_own_stores_and_shares_the_singletons()
    {
        using var provider = Container.Build(services => services.AddStore<Counter>().AddStore<Settings>(ServiceLifetime.Singleton));
        using var first = provider.CreateScope();
        using var second = provider.CreateScope();

        Assert.Same(first.Get<Counter>(), first.Get<Counter>());
        Assert.NotSame(first.Get<Counter>(), second.Get<Counter>());
        Assert.Same(first.Get<StoreScope>(), first.Get<Counter>().GetScope());
        Assert.Same(first.Get<Settings>(), second.Get<Settings>());
        Assert.Same(provider.GetStoreScope(), first.Get<Settings>().GetScope());
        Assert.Same(provider.GetStoreScope(), first.Get<StoreScope>().Parent);
    }

    [Fact]
    public void A_singleton_first_resolved_in_an_action_belongs_to_the_root()
    {
        using var provider = Container.Build(services => services.AddStore<Counter>().AddStore<TakesScope>(ServiceLifetime.Singleton));
        using var scope = provider.CreateScope();

        scope.Get<Counter>().Actions.Run(() => scope.Get<TakesScope>());

        var singleton = provider.GetRequiredService<TakesScope>();
        Assert.All([singleton.GetScope(), singleton.Injected, singleton.Child.GetScope()], found => Assert.Same(provider.GetStoreScope(), found));
    }

    [Fact]
    public void A_store_that_a_dependency_constructs_stays_out_of_the_scope()
    {
        using var provider = Container.Build(services => services.AddSingleton<Connection>().AddStore<Client>());
        using (var scope = provider.CreateScope())
        {
            scope.Get<Client>();
        }

        Assert.Same(StoreScope.Default, provider.GetRequiredService<Connection>().Requests.GetScope());
    }

    [Theory]
    [InlineData(ServiceLifetime.Scoped)]
    [InlineData(ServiceLifetime.Transient)]
    public async Task Actions_are_cancelled_before_their_dependencies_are_disposed(ServiceLifetime lifetime)
    {
        using var provider = Container.Build(services => services.AddScoped<Connection>().AddStore<Client>(lifetime));
        var scope = provider.CreateScope();
        var client = scope.Get<Client>();
        var connection = scope.Get<Connection>();
        var listening = client.Actions.Listen();

        scope.Dispose();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => listening);
        Assert.Equal(["cancelled", "disposed"], connection.Events);
    }

    [Fact]
    public void Disposing_the_container_disposes_the_root_scope()
    {
        var provider = Container.Build(services => services.AddStateStore());
        var root = provider.GetStoreScope();

        provider.Dispose();

        Assert.True(root.IsDisposed);
    }

    [Fact]
    public void Transient_stores_are_announced_and_not_kept()
    {
        using var provider = Container.Build(services => services.AddStore<Counter>(ServiceLifetime.Transient));
        using var scope = provider.CreateScope();
        var announced = 0;
        scope.Get<StoreScope>().OnStoreCreated(_ => announced++);

        WeakReference[] stores = [ResolveWeakly(scope), ResolveWeakly(scope)];
        GC.Collect();

        Assert.Equal(2, announced);
        Assert.DoesNotContain(stores, store => store.IsAlive);
        Assert.Null(scope.Get<StoreScope>().Stores.Find<Counter>());
    }

    [Fact]
    public void Keyed_stores_get_their_key()
    {
        using var provider = Container.Build(services => services
            .AddKeyedStore<Room>("lobby")
            .AddKeyedStore<Room>(KeyedService.AnyKey)
            .AddKeyedStore(7, (_, key) => new Counter { Count = (int)key }));
        using var scope = provider.CreateScope();
        var stores = scope.Get<StoreScope>().Stores;

        Assert.Equal("lobby", scope.ServiceProvider.GetRequiredKeyedService<Room>("lobby").Name);
        Assert.Same(stores.Get<Room>("attic"), scope.ServiceProvider.GetRequiredKeyedService<Room>("attic"));
        Assert.Equal(7, stores.Get<Counter>(7).Count);
    }

    [Fact]
    public async Task The_registry_creates_stores_on_first_use()
    {
        using var provider = Container.Build(services => services.AddStore<Counter>().AddStore<Settings>(ServiceLifetime.Singleton).AddKeyedStore<Room>("lobby"));
        using var scope = provider.CreateScope();
        var stores = scope.Get<StoreScope>().Stores;

        Assert.Same(stores.Get<Counter>(), scope.Get<Counter>());
        Assert.Single(stores);
        Assert.Same(stores.Get("Settings"), scope.Get<Settings>());
        await scope.Get<StoreScope>().InitializeAsync();
        Assert.True(stores.Get<Room>("lobby").IsOpen);
        Assert.Null(provider.GetStoreScope().Stores.Find<Counter>());
    }

    [Fact]
    public void A_later_registration_replaces_an_earlier_one()
    {
        using var provider = Container.Build(services => services
            .AddStore<Counter>(ServiceLifetime.Singleton)
            .AddStore(_ => new Counter { Count = 4 }, configure: store => store.OnCreated((counter, _) => counter.Count++)));
        using var scope = provider.CreateScope();

        Assert.Equal(5, Assert.Single(scope.ServiceProvider.GetServices<Counter>()).Count);
        Assert.Null(provider.GetStoreScope().Stores.Find<Counter>());
    }

    [Fact]
    public void Validation_on_build_checks_the_constructors_of_stores()
    {
        var missing = Assert.Throws<AggregateException>(() => Container.Build(services => services.AddStore<Client>()));
        var captive = Assert.Throws<AggregateException>(() => Container.Build(services => services.AddScoped<Connection>().AddStore<Client>(ServiceLifetime.Singleton)));

        Assert.Contains(nameof(Connection), missing.Message, StringComparison.Ordinal);
        Assert.Contains("Cannot consume scoped service", captive.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_store_that_depends_on_itself_is_an_error()
    {
        using var provider = Container.Build(services => services.AddStore(services => services.GetRequiredService<Counter>()));
        using var scope = provider.CreateScope();

        Assert.Contains("depends on itself", Assert.Throws<InvalidOperationException>(scope.Get<Counter>).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Resolving_a_store_while_its_scope_is_set_up_is_an_error()
    {
        using var provider = Container.Build(services => services
            .AddStore<Counter>()
            .AddStateStore(options => options.ConfigureScopes(scope => scope.Stores.Get<Counter>())));
        using var scope = provider.CreateScope();

        Assert.Contains("OnStoreCreated", Assert.Throws<InvalidOperationException>(scope.Get<StoreScope>).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Scopes_use_the_clock_of_the_container()
    {
        var clock = new FakeTimeProvider();
        using var provider = Container.Build(services => services.AddStateStore().AddSingleton<TimeProvider>(clock));
        using var scope = provider.CreateScope();

        Assert.Same(clock, scope.Get<StoreScope>().TimeProvider);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference ResolveWeakly(IServiceScope scope) => new(scope.Get<Counter>());

    public sealed class Connection : IDisposable
    {
        public Counter Requests { get; } = new();

        public List<string> Events { get; } = [];

        public void Dispose() => Events.Add("disposed");
    }

    [Store]
    public partial class Client(Connection connection)
    {
        [Action]
        private Task Listen(CancellationToken cancel)
        {
            cancel.Register(() => connection.Events.Add("cancelled"));
            return Task.Delay(Timeout.Infinite, cancel);
        }
    }

    [Store]
    public partial class TakesScope(StoreScope scope)
    {
        public StoreScope Injected => scope;

#pragma warning disable STORE101 // As state, the child would join the scope wherever it had been created.
        public Counter Child { get; } = new();
#pragma warning restore STORE101
    }

    [Store]
    public partial class Room([ServiceKey] string name)
    {
        public string Name => name;

        public partial bool IsOpen { get; private set; }

        [Action(Initializer = true)]
        private void Open() => IsOpen = true;
    }
}
