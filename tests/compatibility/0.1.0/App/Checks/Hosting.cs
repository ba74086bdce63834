using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using StateStore.Hosting;

namespace Compatibility.App.Checks;

internal static class Hosting
{
    public static async Task RunAsync()
    {
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == StoreTelemetry.Name,
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = span => Console.WriteLine($"span: {span.DisplayName}"),
        };
        ActivitySource.AddActivityListener(listener);

        await using var provider = new ServiceCollection()
            .AddSingleton(new Prefix("Dr "))
            .AddDistributedMemoryCache()
            .AddSingleton<IStateStorage, DistributedCacheStorage>()
            .AddStateStore(options => options.Use<Announce>())
            .AddStore<Counter>(ServiceLifetime.Singleton)
            .AddKeyedStore<Room>("lobby", configure: store => store.Persist(new PersistOptions { Key = "room" }))
            .BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });

        foreach (var name in (string[])["Ada", "Bo"])
        {
            await using var scope = provider.CreateAsyncScope();
            var room = scope.ServiceProvider.GetStoreScope().Stores.Get<Room>("lobby");
            await room.InitializeAsync();
            room.Actions.Enter(name);
            Console.WriteLine($"{string.Join(", ", room.Guests)}; visits: {provider.GetRequiredService<Counter>().Count}");
        }
    }
}
