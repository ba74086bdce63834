using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Patch;
using Microsoft.Extensions.Time.Testing;
using StateStore.Tests.Json;

namespace StateStore.Tests.Changes;

public class PatchStreamTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Patches_turn_the_old_JSON_into_the_new_in_an_independent_library_and_in_a_replica(bool includeTransient) => RandomEdits.ForSeeds(250, seed =>
    {
        var options = new StoreJsonOptions { IncludeTransient = includeTransient };
        using var scope = new StoreScope();
        var (board, replica) = (scope.Create(() => new Board()), scope.Create(() => new Board()));
        var edits = new RandomEdits(board, seed);
        List<string> snapshots = [board.ToJson(options)];
        List<ChangeSet> sets = [];
        board.OnChange(sets.Add);
        var json = snapshots[0];

        for (var i = 0; i < 25; i++)
        {
            if (edits.Next(10) == 0)
            {
                board.LoadJson(snapshots[edits.Next(snapshots.Count)], options);
            }
            else
            {
                edits.Act();
            }

            snapshots.Add(board.ToJson(options));
            foreach (var patch in sets.Select(set => set.ToJsonPatch(options)))
            {
                json = Apply(patch, json);
                replica.ApplyPatch(patch, options);
            }

            sets.Clear();
            JsonAssert.Equal(snapshots[^1], json);
            JsonAssert.Equal(snapshots[^1], replica.ToJson(options));
        }
    });

    [Fact]
    public void A_debounced_patch_is_right_however_much_it_gathers() => RandomEdits.ForSeeds(150, seed =>
    {
        var time = new FakeTimeProvider();
        using var scope = new StoreScope { TimeProvider = time };
        var board = scope.Create(() => new Board());
        var (edits, json) = (new RandomEdits(board, seed), board.ToJson());
        board.OnChange(set => json = Apply(set.ToJsonPatch(), json), TimeSpan.FromSeconds(1));

        for (var i = 0; i < 60; i++)
        {
            edits.Write();
        }

        time.Advance(TimeSpan.FromSeconds(1));
        JsonAssert.Equal(board.ToJson(), json);
    });

    [Fact]
    public void A_subscriber_in_the_middle_of_a_transaction_gets_only_what_follows()
    {
        using var scope = new StoreScope();
        var board = scope.Create(() => new Board());
        board.OnChange(_ => { });
        var json = "";

        scope.Batch(() =>
        {
            board.Numbers.Add(1);
            board.Name = "before";
            board.OnChange(set => json = Apply(set.ToJsonPatch(), json));
            json = board.ToJson();
            board.Numbers.Add(2);
            board.Name = "";
        });

        JsonAssert.Equal(board.ToJson(), json);
    }

    [Fact]
    public async Task A_snapshot_and_the_patches_after_it_have_no_gap_or_overlap_while_other_threads_write()
    {
        using var scope = new StoreScope();
        var board = scope.Create(() => new Board());
        using var turns = new SemaphoreSlim(0);
        var writers = Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Run(async () =>
        {
            for (var i = 0; i < 100; i++)
            {
                await turns.WaitAsync();
                board.Actions.Run(b => b.Numbers.Add(b.Numbers.Count));
            }
        })));

        List<(string Snapshot, ConcurrentQueue<string> Patches)> clients = [];
        for (var i = 0; i < 20; i++)
        {
            turns.Release(10);
            SpinWait.SpinUntil(() => turns.CurrentCount < 8);
            ConcurrentQueue<string> patches = [];
            clients.Add((scope.Batch(() =>
            {
                board.OnChange(set => patches.Enqueue(set.ToJsonPatch()));
                return board.ToJson();
            }), patches));
        }

        await writers;
        await scope.WhenIdleAsync();
        Assert.All(clients, client => JsonAssert.Equal(board.ToJson(), client.Patches.Aggregate(client.Snapshot, (json, patch) => Apply(patch, json))));
    }

    private static string Apply(string patch, string json)
    {
        var result = JsonSerializer.Deserialize<JsonPatch>(patch)!.Apply(JsonNode.Parse(json));
        Assert.True(result.IsSuccess, $"{result.Error}\n{patch}\n{json}");
        return result.Result!.ToJsonString();
    }
}
