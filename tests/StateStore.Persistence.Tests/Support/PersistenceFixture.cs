using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;

namespace StateStore.Persistence.Tests;

/// <summary>A notebook in a scope with a fake clock, and a storage for it.</summary>
public abstract class PersistenceFixture : IDisposable
{
    protected PersistenceFixture()
    {
        Scope = new StoreScope { TimeProvider = Clock, JsonContext = TestJson.Default, OnError = Reported.Add };
        Notebook = Scope.Create(() => new Notebook());
    }

    protected static PersistOptions Options => new() { Key = FakeStorage.Key };

    protected FakeTimeProvider Clock { get; } = new();

    protected List<Exception> Reported { get; } = [];

    protected StoreScope Scope { get; }

    protected Notebook Notebook { get; }

    private protected FakeStorage Storage { get; } = new();

    protected JsonNode SavedState => JsonNode.Parse(Storage.Text!)!["state"]!;

    public void Dispose()
    {
        Scope.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static string Saved(string state, int version = 1) => $$"""{"format":1,"version":{{version}},"state":{{state}}}""";

    protected static Task Failure() => Task.FromException(new IOException("The disk is full."));

    protected static void AssertFailure(PersistenceFailure failure, string text, Exception? error)
    {
        Assert.Contains(text, error?.Message, StringComparison.Ordinal);
        Assert.Equal(failure, Assert.IsType<PersistenceException>(error).Failure);
    }

    protected Task<StorePersistence> PersistAsync(PersistOptions? options = null) => Notebook.PersistAsync(Storage, options ?? Options);

    protected void Advance(int milliseconds) => Clock.Advance(TimeSpan.FromMilliseconds(milliseconds));
}
