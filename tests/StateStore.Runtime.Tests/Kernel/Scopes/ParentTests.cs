using System.ComponentModel.Design;

namespace StateStore.Tests;

public class ParentTests : ScopedTest
{
    [Fact]
    public async Task A_child_uses_its_parents_clock_and_services_and_middleware_gets_the_runs_token()
    {
        using var services = new ServiceContainer();
        using var child = new StoreScope(Scope);
        Scope.Services = services;
        ActionContext? call = null;
        _ = Scope.Use((context, next) => next(call = context));
        var loader = child.Create(() => new Loader());
        var request = new Request("first", honoursToken: true);

        var task = loader.Actions.Parallel(request);
        Assert.False(call!.CancellationToken.IsCancellationRequested);
        loader.ActionStatus.Parallel.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => task);
        Assert.True(call.CancellationToken.IsCancellationRequested);
        Assert.Equal((loader, services, Clock), (call.Store, call.Services, child.TimeProvider));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Disposing_a_parent_or_a_child_leaves_the_other_alone(bool disposeParent)
    {
        using var child = new StoreScope(Scope);
        var (disposed, living) = disposeParent ? (Scope, child) : (child, Scope);
        var counter = living.Create(() => new Counter());
        List<int> seen = [];
        using var watch = counter.Watch(c => c.Count, seen.Add);

        disposed.Dispose();
        counter.Actions.Add();

        Assert.Equal([1], seen);
    }
}
