using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using StateStore.Hosting;

namespace Consumer.Features;

internal static partial class Hosting
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Hosting), Run);

    private static async Task Run()
    {
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == StoreTelemetry.Name,
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = span => Console.WriteLine($"span: {span.DisplayName}"),
        };
        ActivitySource.AddActivityListener(listener);

        await using var provider = new ServiceCollection()
            .AddStateStore(options => options.Use<Audit>())
            .AddStore<Visits>(ServiceLifetime.Singleton)
            .AddKeyedStore<Room>("lobby")
            .BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });

        for (var i = 0; i < 2; i++)
        {
            await using var scope = provider.CreateAsyncScope();
            Console.WriteLine(scope.ServiceProvider.GetStoreScope().Stores.Get<Room>("lobby").Actions.Enter());
        }
    }

    private sealed class Audit(Visits visits) : IActionMiddleware
    {
        public ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            visits.Total++;
            return next(context);
        }
    }

    [Store]
    private sealed partial class Visits
    {
        public partial int Total { get; set; }
    }

    [Store]
    private sealed partial class Room(Visits visits, [ServiceKey] string name)
    {
        public partial int Present { get; private set; }

        [Action]
        private string Enter() => $"{name}: {++Present} of {visits.Total}";
    }
}
