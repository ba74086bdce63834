using Microsoft.Extensions.Time.Testing;
using Orders.Client;

[assembly: HostingStartup(typeof(Orders.LabStartup))]

namespace Orders;

/// <summary>Gives the stores a clock that runs, and that a request to /lab/skip moves on by an hour.</summary>
public sealed class LabStartup : IHostingStartup, IStartupFilter
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(20);

    private readonly FakeTimeProvider _clock = new();

    public void Configure(IWebHostBuilder builder) => builder.ConfigureServices(services => services
        .AddSingleton<IStartupFilter>(this)
        .AddStateStore(options => options.ConfigureRootScope(root => root.TimeProvider = _clock))
        .AddStore<Notebook>());

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        _ = RunClockAsync();
        app.Map("/lab/skip", branch => branch.Run(_ => Task.Run(() => _clock.Advance(TimeSpan.FromHours(1)))));
        next(app);
    };

    private async Task RunClockAsync()
    {
        using var timer = new PeriodicTimer(Tick);
        while (await timer.WaitForNextTickAsync())
        {
            _clock.Advance(Tick);
        }
    }
}
