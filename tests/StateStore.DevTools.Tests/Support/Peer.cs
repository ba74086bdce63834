using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace StateStore.DevTools.Tests.Support;

/// <summary>An entry as the monitor got it.</summary>
public sealed record Logged(string Type, JsonNode? Action, JsonNode State)
{
    public JsonNode Bank => State[nameof(Bank)]!;
}

/// <summary>The monitor's end of one connection.</summary>
public sealed class Peer(WebSocket socket) : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public Task SendTextAsync(string text) => socket.SendAsync(Encoding.UTF8.GetBytes(text), WebSocketMessageType.Text, endOfMessage: true, default);

    public Task SendAsync(string message) => SendTextAsync($$$"""{"event":"#publish","data":{"channel":"sc-SID","data":{{{message}}}}}""");

    public Task CommandAsync(string command, JsonNode? state = null) =>
        SendAsync($$"""{"type":"DISPATCH","action":{{command}},"state":{{JsonSerializer.Serialize(state?.ToJsonString())}}}""");

    public Task TypeAsync(string action) => SendAsync($$"""{"type":"ACTION","action":{{JsonSerializer.Serialize(action)}}}""");

    public Task ImportAsync(string file) => SendAsync($$"""{"type":"IMPORT","state":{{JsonSerializer.Serialize(file)}}}""");

    /// <summary>Jumps, and returns once that is done and has been neither logged nor refused.</summary>
    public async Task JumpAsync(int index, JsonNode state)
    {
        await CommandAsync($$"""{"type":"JUMP_TO_STATE","index":{{index}}}""", state);
        await PauseAsync(false);
    }

    public async Task PauseAsync(bool isPaused)
    {
        var status = isPaused ? "true" : "false";
        await CommandAsync($$"""{"type":"PAUSE_RECORDING","status":{{status}}}""");
        Assert.EndsWith($$$"""
            "type":"LIFTED","liftedState":{"isPaused":{{{status}}}}}
            """, (await ReceiveAsync()).ToJsonString());
    }

    public async Task<string> ReceiveTextAsync()
    {
        using var text = new MemoryStream();
        var buffer = new byte[1 << 16];
        WebSocketReceiveResult part;
        do
        {
            part = await socket.ReceiveAsync(buffer, default).WaitAsync(Patience);
            text.Write(buffer, 0, part.Count);
        }
        while (!part.EndOfMessage);

        return Encoding.UTF8.GetString(text.ToArray());
    }

    public async Task<JsonNode> ReceiveAsync() => JsonNode.Parse(await ReceiveTextAsync())!["data"]!;

    public async Task<Logged> NextAsync()
    {
        var message = await ReceiveAsync();
        Assert.True((string?)message["type"] is "INIT" or "ACTION", message.ToJsonString());
        var action = JsonNode.Parse((string)message["action"]!)!["action"];
        return new((string?)action!["type"] ?? "INIT", action, JsonNode.Parse((string)message["payload"]!)!);
    }

    /// <summary>The next entries, which must be of these types.</summary>
    public async Task<Logged[]> ExpectAsync(params string[] types)
    {
        var entries = new Logged[types.Length];
        for (var i = 0; i < types.Length; i++)
        {
            entries[i] = await NextAsync();
            Assert.Equal(types[i], entries[i].Type);
        }

        return entries;
    }

    public async Task<string> ErrorAsync()
    {
        var message = await ReceiveAsync();
        Assert.Equal("ERROR", (string?)message["type"]);
        return (string)message["payload"]!;
    }

    public void Dispose() => socket.Dispose();
}
