using Microsoft.Extensions.DependencyInjection;
using StateStore.Persistence.Tests;

namespace StateStore.Tests;

public sealed partial class HostedStoreTests
{
    [Theory]
    [InlineData(ServiceLifetime.Singleton)]
    [InlineData(ServiceLifetime.Scoped)]
    public async Task A_store_from_the_container_is_reset_and_the_store_it_was_given_is_not(ServiceLifetime sharedLifetime)
    {
        await using var provider = new ServiceCollection().AddStore<Counter>(sharedLifetime).AddStore<Notes>().BuildServiceProvider();
        await using var request = provider.CreateAsyncScope();
        var notes = request.ServiceProvider.GetRequiredService<Notes>();
        notes.Lines.Add("private");
        notes.Shared.Count = 5;

        notes.ResetState();

        Assert.Equal(["welcome"], notes.Lines);
        Assert.Equal(5, notes.Shared.Count);
    }

    [Fact]
    public async Task Persistence_saves_the_result()
    {
        var storage = new FakeStorage();
        var (counter, options) = (new Counter(), new PersistOptions { Key = "count" });
        await using (var saving = await counter.PersistAsync(storage, options))
        {
            counter.Count = 5;
            await saving.FlushAsync();
            counter.ResetState();
        }

        var restarted = new Counter { Count = 9 };
        await using var loading = await restarted.PersistAsync(storage, options);

        Assert.Equal(0, restarted.Count);
    }

    [Store]
    public sealed partial class Notes
    {
        public Notes(Counter shared)
        {
            Shared = shared;
            Lines.Add("welcome");
        }

        public partial Counter Shared { get; }

        public partial StoreList<string> Lines { get; } = [];
    }
}
