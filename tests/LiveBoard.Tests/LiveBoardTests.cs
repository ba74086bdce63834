using System.Net;
using System.Net.Http.Json;

namespace LiveBoard.Tests;

public sealed class LiveBoardTests(Server server) : IClassFixture<Server>
{
    private readonly HttpClient _client = server.Client;

    [Fact]
    public async Task A_client_gets_a_snapshot_and_then_a_patch_for_each_action()
    {
        const string Text = "two\n\nevent: lines </script> 😀";
        var earlier = await AddAsync("earlier");
        await using var replica = await Replica.ConnectAsync(_client);

        var note = await AddAsync(Text);
        await _client.PostAsync($"/notes/{note}/votes", content: null);
        await _client.DeleteAsync($"/notes/{earlier}");
        await replica.CatchUpAsync(_client);

        Assert.Equal(["snapshot", "patch", "patch", "patch"], replica.Received);
        Assert.Equal(Text, (string?)replica.State!["notes"]![note]!["text"]);
        Assert.Equal(1, (int?)replica.State["notes"]![note]!["votes"]);
    }

    [Fact]
    public async Task Clients_that_connect_during_writes_miss_nothing()
    {
        var voting = Task.Run(async () =>
        {
            for (var i = 0; i < 40; i++)
            {
                await _client.PostAsync($"/notes/{await AddAsync("busy")}/votes", content: null);
            }
        });

        var replicas = await Task.WhenAll(Enumerable.Range(0, 10).Select(_ => Replica.ConnectAsync(_client)));
        await voting;

        foreach (var replica in replicas)
        {
            await replica.CatchUpAsync(_client);
            await replica.DisposeAsync();
        }

        Assert.Equal(40, replicas[0].State!["notes"]!.AsObject().Count(note => (string?)note.Value!["text"] == "busy"));
    }

    [Fact]
    public async Task The_server_drops_the_backlog_of_a_slow_client_which_then_recovers()
    {
        const int Edits = 2000;
        var note = await AddAsync("first");
        await using var slow = await Replica.ConnectAsync(_client);

        for (var i = 0; i < Edits; i++)
        {
            await _client.PutAsJsonAsync($"/notes/{note}", new { text = $"{i}".PadRight(10_000, 'x') });
        }

        await slow.CatchUpAsync(_client);
        await _client.DeleteAsync($"/notes/{note}");
        await slow.CatchUpAsync(_client);

        Assert.InRange(slow.Received.Count, 3, Edits / 2);
        Assert.Equal(["snapshot", "patch"], slow.Received[^2..]);
    }

    [Fact]
    public async Task A_bad_request_is_explained_and_changes_nothing()
    {
        var before = await _client.GetStringAsync("/board");

        var blank = await _client.PostAsJsonAsync("/notes", new { text = " " });
        var missing = await _client.DeleteAsync("/notes/0");

        Assert.Equal((HttpStatusCode.BadRequest, HttpStatusCode.NotFound), (blank.StatusCode, missing.StatusCode));
        Assert.Contains("needs a text", await blank.Content.ReadAsStringAsync(), StringComparison.Ordinal);
        Assert.Equal(before, await _client.GetStringAsync("/board"));
    }

    private async Task<string> AddAsync(string text)
    {
        var response = await _client.PostAsJsonAsync("/notes", new { text });
        return response.EnsureSuccessStatusCode().Headers.Location!.OriginalString.Split('/')[^1];
    }
}
