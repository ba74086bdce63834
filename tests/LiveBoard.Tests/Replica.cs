using System.Net.ServerSentEvents;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Patch;

namespace LiveBoard.Tests;

/// <summary>A client's copy of the board. It reads events only when asked to.</summary>
internal sealed class Replica(Stream stream) : IAsyncDisposable
{
    private readonly IAsyncEnumerator<SseItem<string>> _events = SseParser.Create(stream).EnumerateAsync().GetAsyncEnumerator();

    public JsonNode? State { get; private set; }

    public List<string> Received { get; } = [];

    public static async Task<Replica> ConnectAsync(HttpClient client)
    {
        var replica = new Replica(await client.GetStreamAsync("/board/events"));
        await replica.ReadAsync();
        return replica;
    }

    public async Task CatchUpAsync(HttpClient client)
    {
        var target = JsonNode.Parse(await client.GetStringAsync("/board"));
        while (!JsonNode.DeepEquals(State, target))
        {
            await ReadAsync();
        }
    }

    public async ValueTask DisposeAsync() => await stream.DisposeAsync();

    private async Task ReadAsync()
    {
        Assert.True(await _events.MoveNextAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1)), "The stream ended.");
        var (type, data) = (_events.Current.EventType, _events.Current.Data);
        Received.Add(type);
        if (type == "snapshot")
        {
            State = JsonNode.Parse(data);
            return;
        }

        var patched = JsonSerializer.Deserialize<JsonPatch>(data)!.Apply(State);
        Assert.Null(patched.Error);
        State = patched.Result;
    }
}
