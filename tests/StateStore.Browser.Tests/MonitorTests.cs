using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;

namespace StateStore.Browser.Tests;

/// <summary>The LiveBoard sample against the real Redux DevTools monitor, both on loopback. DEVTOOLS_SCREENSHOT names a file for the manual's picture.</summary>
public sealed class MonitorTests(Site site) : BrowserTest(site)
{
    private static readonly string Root = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);
    private static readonly string MonitorFolder = Path.Combine(Root, "tests/monitor");

    [Fact]
    public async Task A_sample_shows_its_actions_travels_in_time_and_survives_a_restart()
    {
        Assert.SkipUnless(
            Directory.Exists(Path.Combine(MonitorFolder, "node_modules")) || Environment.GetEnvironmentVariable("CI") == "true",
            "The monitor is not installed. Run .ci/run monitor.");

        // The page logs its failures to connect during the restart.
        ExpectsErrors = true;
        var port = FreePort();
        var monitor = await StartMonitorAsync(port);
        try
        {
            using var app = await Child.StartAsync(
                new("dotnet", [Path.Combine(Root, "samples/LiveBoard/bin/Debug/net10.0/LiveBoard.dll"), "--urls=http://127.0.0.1:0", "--environment=Development", $"--devtools=ws://127.0.0.1:{port}"]),
                "Now listening on: ");
            using var board = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Announced) };
            var page = await OpenMonitorAsync(port);

            await board.PostAsJsonAsync("/notes", new { text = "Buy milk" });
            await board.PostAsJsonAsync("/notes", new { text = "Ship it" });
            await board.PostAsJsonAsync("/notes", new { text = "" });
            await board.PostAsync("/notes/2/votes", null);
            await Expect(Rows(page)).ToContainTextAsync(["@@INIT", "Board/Add", "Board/Add", "Board/Add (failed)", "Board/Vote"]);
            await page.Locator("label", new() { HasTextRegex = new("^notes") }).GetByText("notes").ClickAsync();
            await page.Locator("label", new() { HasTextRegex = new("^2") }).GetByText("2").ClickAsync();
            await Expect(page.Locator("[data-testid=inspector]")).ToContainTextAsync("votes(pin): 0 => 1");
            if (Environment.GetEnvironmentVariable("DEVTOOLS_SCREENSHOT") is { } path)
            {
                await page.ScreenshotAsync(new() { Path = path });
            }

            await page.Locator("input[type=range]").FillAsync("1");
            await ExpectBoardAsync(board, """{"notes":{"1":{"text":"Buy milk","votes":0}},"lastId":1}""");

            monitor.Dispose();
            monitor = null;
            await board.PutAsJsonAsync("/notes/1", new { text = "Buy tea" });
            monitor = await StartMonitorAsync(port);
            await page.ReloadAsync();
            await Expect(Rows(page).Last).ToContainTextAsync("Board/Edit");

            await page.Locator("input[type=range]").FillAsync("0");
            await ExpectBoardAsync(board, """{"notes":{},"lastId":0}""");

            await UseTheButtonsAsync(page, board);
        }
        finally
        {
            monitor?.Dispose();
        }
    }

    private static async Task UseTheButtonsAsync(IPage page, HttpClient board)
    {
        var exported = await page.RunAndWaitForDownloadAsync(() => page.GetByLabel("Export to a file").ClickAsync());
        await page.GetByText("Commit", new() { Exact = true }).ClickAsync();
        await Expect(Rows(page)).ToHaveCountAsync(1);

        await page.GetByLabel("Show dispatcher").ClickAsync();
        await page.Locator(".CodeMirror").EvaluateAsync("editor => editor.CodeMirror.setValue(`{ type: 'Board/Add', args: ['Typed'] }`)");
        await page.GetByText("Dispatch", new() { Exact = true }).PressAsync("Enter");
        await ExpectBoardAsync(board, """{"notes":{"1":{"text":"Typed","votes":0}},"lastId":1}""");

        await page.SetInputFilesAsync("input[type=file]", await exported.PathAsync());
        await ExpectBoardAsync(board, """{"notes":{"1":{"text":"Buy tea","votes":0}},"lastId":1}""");
        await Expect(Rows(page)).ToHaveCountAsync(6);

        await page.GetByLabel("Pause recording").ClickAsync();
        await Expect(page.GetByLabel("Start recording")).ToBeVisibleAsync();
    }

    private static ILocator Rows(IPage page) => page.Locator("[data-testid=actionListRows] [data-id]");

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static Task<Child> StartMonitorAsync(int port) => Child.StartAsync(
        new("node", ["-r", "./loopback.cjs", "node_modules/@redux-devtools/cli/bin/redux-devtools.js", $"--port={port}", "--dbOptions=database.json"]) { WorkingDirectory = MonitorFolder },
        $"Listening on 127.0.0.1:{port}");

    // The stream begins with a snapshot and has an event for each change, so this waits without polling.
    private static async Task ExpectBoardAsync(HttpClient board, string expected)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var events = new StreamReader(await board.GetStreamAsync("/board/events"));
        while (await board.GetStringAsync("/board") != expected)
        {
            await events.ReadLineAsync(patience.Token);
        }
    }

    private async Task<IPage> OpenMonitorAsync(int port)
    {
        var page = await (await NewUserAsync(new() { ViewportSize = new() { Width = 900, Height = 360 } })).NewPageAsync();
        await page.GotoAsync($"http://127.0.0.1:{port}");
        await ClickAsync(page, "Settings");
        await page.GetByText("use local (custom) server").ClickAsync();
        await page.FillAsync("#root_hostname", "127.0.0.1");
        await page.FillAsync("#root_port", $"{port}");
        await ClickAsync(page, "Connect");
        await ClickAsync(page, "Actions");
        return page;
    }
}
