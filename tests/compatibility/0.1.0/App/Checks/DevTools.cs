using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace Compatibility.App.Checks;

/// <summary>Plays the monitor on a free loopback port: types an action, and prints the states that come back.</summary>
internal static class DevTools
{
    public static async Task RunAsync()
    {
        var address = $"http://127.0.0.1:{FreePort()}/";
        using var listener = new HttpListener { Prefixes = { address } };
        listener.Start();
        using var scope = new StoreScope();
        scope.Create(() => new Counter());
        scope.ConnectDevTools(new() { Address = new(address), AllowChanges = true });

        using var socket = (await (await listener.GetContextAsync()).AcceptWebSocketAsync(subProtocol: null)).WebSocket;
        while (await Receive(socket) is var call && call.TryGetProperty("cid", out var id))
        {
            await Send(socket, $$$"""{"rid":{{{id}}},"data":{"id":"a"}}""");
        }

        foreach (var command in (string[])["""{"type":"START"}""", """{"type":"ACTION","action":"{ type: 'Tally/Add', args: [40] }"}""", """{"type":"DISPATCH","action":{"type":"RESET"}}"""])
        {
            await Send(socket, $$$"""{"event":"#publish","data":{"data":{{{command}}}}}""");
            Console.WriteLine((await Receive(socket)).GetProperty("data").GetProperty("payload"));
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static Task Send(WebSocket socket, string text) => socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, default);

    private static async Task<JsonElement> Receive(WebSocket socket)
    {
        var (buffer, length) = (new byte[4096], 0);
        for (var isWhole = false; !isWhole;)
        {
            var part = await socket.ReceiveAsync(buffer.AsMemory(length), default);
            (length, isWhole) = (length + part.Count, part.EndOfMessage);
        }

        return JsonElement.Parse(buffer.AsSpan(0, length));
    }
}
