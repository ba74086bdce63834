using System.Net.WebSockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;

namespace StateStore.DevTools.Tests;

public sealed class ConnectionTests : MonitorTest
{
    [Fact]
    public async Task A_monitor_that_comes_late_or_comes_back_gets_the_bounded_history()
    {
        Scope.ConnectDevTools(Options with { MaxActions = 2 });
        Enumerable.Range(0, 10).ToList().ForEach(_ => Bank.Actions.Deposit(1));

        for (var visit = 0; visit < 2; visit++)
        {
            using var peer = await Monitor.AcceptAsync();
            Assert.Equal("INIT", (string?)(await peer.ReceiveAsync())["type"]);
            Assert.Equal([9, 10], (await peer.ExpectAsync("Bank/Deposit", "Bank/Deposit")).Select(entry => (int)entry.Bank["total"]!));
        }
    }

    [Fact]
    public async Task A_second_page_gets_the_history_again()
    {
        var peer = await ConnectAsync();
        Bank.Actions.Deposit(1);
        await peer.NextAsync();

        await peer.SendAsync("""{"type":"START"}""");

        await peer.ExpectAsync("INIT", "Bank/Deposit");
    }

    [Fact]
    public async Task A_second_page_is_told_of_a_pause()
    {
        var peer = await ConnectAsync();
        await peer.PauseAsync(true);

        await peer.SendAsync("""{"type":"START"}""");
        await peer.ExpectAsync("INIT");
        await peer.TypeAsync("nonsense, whose error marks the end");

        Assert.True((bool?)(await peer.ReceiveAsync())["liftedState"]?["isPaused"]);
    }

    [Fact]
    public async Task A_monitor_that_stops_reading_holds_nothing_up_and_then_catches_up()
    {
        Bank.Accounts.Add(new() { Name = new('x', 500_000) });
        var peer = await ConnectAsync(Options with { MaxActions = 3 });

        Enumerable.Range(0, 200).ToList().ForEach(_ => Bank.Actions.Deposit(1));

        var received = 1;
        while ((int)(await peer.NextAsync()).Bank["total"]! < 200)
        {
            received++;
        }

        Assert.InRange(received, 1, 100);
    }

    [Fact]
    public async Task Pings_are_answered_and_nonsense_is_ignored()
    {
        var peer = await ConnectAsync();

        foreach (var text in (string[])["not json", "[]", "null", """{"event":7}""", """{"event":"#publish"}""", """{"event":"#publish","data":{"data":{"type":"DISPATCH","action":3}}}""", new('[', 1000), ""])
        {
            await peer.SendTextAsync(text);
        }

        Assert.Equal("", await peer.ReceiveTextAsync());
        await peer.TypeAsync("{ type: 'Bank/Deposit', args: [1] }");
        await peer.ExpectAsync("Bank/Deposit");
    }

    [Fact]
    public async Task A_server_that_is_no_monitor_is_tried_again()
    {
        Scope.ConnectDevTools(Options);
        await using (var stream = await Monitor.AcceptRawAsync())
        {
            await stream.WriteAsync("220 mail ready\r\n\r\n"u8.ToArray());
        }

        Bank.Actions.Deposit(1);

        await (await Monitor.AcceptAsync()).ExpectAsync("INIT", "Bank/Deposit");
    }

    [Fact]
    public async Task Disposing_disconnects_and_leaves_nothing_behind()
    {
        var connection = Scope.ConnectDevTools(Options);
        var peer = await Monitor.AcceptAsync();
        await peer.NextAsync();

        connection.Dispose();

        await AssertDisconnectedAsync(peer);
    }

    [Fact]
    public async Task Commands_run_on_the_context_that_connected()
    {
        var context = new CountingContext();
        await Task.Run(() =>
        {
            SynchronizationContext.SetSynchronizationContext(context);
            Scope.ConnectDevTools(Options);
            SynchronizationContext.SetSynchronizationContext(null);
        });
        var peer = await Monitor.AcceptAsync();

        await peer.TypeAsync("{ type: 'Bank/Deposit', args: [1] }");

        await peer.ExpectAsync("INIT", "Bank/Deposit");
        Assert.Equal(1, context.Posts);
    }

    [Theory]
    [InlineData("Development", null, true)]
    [InlineData("Development", false, false)]
    [InlineData("Production", null, false)]
    [InlineData("Production", true, true)]
    public async Task Only_Development_allows_changes_by_default(string environment, bool? allowChanges, bool isAllowed)
    {
        await using var services = new ServiceCollection()
            .AddSingleton<IHostEnvironment>(new HostingEnvironment { EnvironmentName = environment })
            .AddStateStore(options => options.UseDevTools(Options with { AllowChanges = allowChanges }))
            .AddStore<Bank>(ServiceLifetime.Singleton)
            .BuildServiceProvider();
        var bank = services.GetRequiredService<Bank>();
        var peer = await Monitor.AcceptAsync();
        var features = (await peer.ReceiveAsync())["libConfig"]!["features"]!;

        await peer.TypeAsync("{ type: 'Bank/Deposit', args: [1] }");
        await peer.ReceiveAsync();

        Assert.Equal((isAllowed, isAllowed), (features["jump"] is not null, bank.Total == 1));
    }

    // Every other test says whether changes are allowed or has a host, so none reads these variables.
    [Theory]
    [InlineData(null, null, false)]
    [InlineData("Development", null, true)]
    [InlineData(null, "development", true)]
    [InlineData("Staging", "Development", false)]
    public async Task Without_a_host_the_environment_variables_decide(string? dotnet, string? aspNetCore, bool isAllowed)
    {
        var before = SetEnvironment((dotnet, aspNetCore));
        Scope.ConnectDevTools(Options with { AllowChanges = null });
        SetEnvironment(before);
        var peer = await Monitor.AcceptAsync();
        await peer.ExpectAsync("INIT");

        await peer.TypeAsync("{ type: 'Bank/Deposit', args: [1] }");
        await peer.ReceiveAsync();

        Assert.Equal(isAllowed, Bank.Total == 1);
    }

    [Fact]
    public async Task A_scope_that_has_ended_no_longer_records_its_parents_stores()
    {
        var child = new StoreScope(Scope);
        child.ConnectDevTools(Options);
        var peer = await Monitor.AcceptAsync();
        await peer.ExpectAsync("INIT");

        child.Dispose();

        await AssertDisconnectedAsync(peer);
    }

    [Fact]
    public async Task Each_container_scope_with_stores_is_an_instance_until_it_ends()
    {
        await using var services = new ServiceCollection()
            .AddStateStore(options => options.UseDevTools(Options with { Name = "Shop" }))
            .AddStore<Bank>()
            .BuildServiceProvider();
        using var withoutStores = services.CreateScope();
        withoutStores.ServiceProvider.GetStoreScope();
        var circuit = services.CreateScope();
        circuit.ServiceProvider.GetRequiredService<Bank>().Actions.Deposit(1);

        var peer = await Monitor.AcceptAsync();

        Assert.Equal("Shop, scope 1", (string?)(await peer.ReceiveAsync())["libConfig"]!["name"]);
        await peer.ExpectAsync("Bank/Deposit");
        circuit.Dispose();
        await Assert.ThrowsAsync<WebSocketException>(peer.ReceiveTextAsync);
        Assert.False(Monitor.HasCaller);
    }

    [Fact]
    public void Bad_options_are_refused()
    {
        Assert.Contains("Write it like ws://localhost:8000", Assert.Throws<ArgumentException>(() => Options with { Address = new("localhost:8000") }).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Options with { MaxActions = 0 });
    }

    private static (string?, string?) SetEnvironment((string? Dotnet, string? AspNetCore) names)
    {
        var before = (Environment.GetEnvironmentVariable("DOTNET_ENVIRONMENT"), Environment.GetEnvironmentVariable("ASPNETCORE_ENVIRONMENT"));
        Environment.SetEnvironmentVariable("DOTNET_ENVIRONMENT", names.Dotnet);
        Environment.SetEnvironmentVariable("ASPNETCORE_ENVIRONMENT", names.AspNetCore);
        return before;
    }

    // An action that is still being recorded allocates.
    private async Task AssertDisconnectedAsync(Peer peer)
    {
        Bank.Actions.Deposit(1);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Bank.Actions.Deposit(1);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        await Assert.ThrowsAsync<WebSocketException>(peer.ReceiveTextAsync);
    }

    private sealed class CountingContext : SynchronizationContext
    {
        public int Posts { get; private set; }

        public override void Post(SendOrPostCallback d, object? state)
        {
            Posts++;
            base.Post(d, state);
        }
    }
}
