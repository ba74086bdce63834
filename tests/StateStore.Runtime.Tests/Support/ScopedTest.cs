using Microsoft.Extensions.Time.Testing;

namespace StateStore.Tests;

/// <summary>Gives each test a scope of its own, with a clock that only the test moves.</summary>
public abstract class ScopedTest : IDisposable
{
    protected ScopedTest() => Scope = new StoreScope { TimeProvider = Clock };

    protected FakeTimeProvider Clock { get; } = new();

    protected StoreScope Scope { get; }

    public void Dispose()
    {
        Scope.Dispose();
        GC.SuppressFinalize(this);
    }

    protected T New<T>()
        where T : class, IStore, new() => Scope.Create(() => new T());

    protected StoreValue<T> Value<T>(T initial) => Scope.Create(() => new StoreValue<T>(initial));

    /// <summary>The values a watcher is given from now on.</summary>
    protected List<T> Record<T>(Func<T> select)
    {
        List<T> seen = [];
        _ = Scope.Watch(select, seen.Add);
        return seen;
    }

    /// <summary>Makes the writes in a transaction that then fails.</summary>
    protected void RollBack(Action writes) => Assert.Throws<PlannedException>(() => Scope.Batch(() =>
    {
        writes();
        throw new PlannedException();
    }));
}

public sealed class PlannedException(string message = "planned") : Exception(message);
