using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace LiveBoard;

/// <summary>Turns a store into server-sent events: a snapshot, and then a JSON Patch for each transaction.</summary>
internal static class ChangeFeed
{
    private const int MaxBacklog = 64;

    /// <summary>A client that falls too far behind gets no more patches. Once it has read its backlog, it starts again from a new snapshot.</summary>
    public static async IAsyncEnumerable<SseItem<string>> ReadAsync(IStore store, [EnumeratorCancellation] CancellationToken cancel)
    {
        while (!cancel.IsCancellationRequested)
        {
            var backlog = Channel.CreateBounded<ChangeSet>(MaxBacklog);
            using var stopping = cancel.Register(() => backlog.Writer.TryComplete());

            // In one transaction, no change can fall between the snapshot and the subscription.
            var (snapshot, subscription) = store.GetScope().Batch(() => (store.ToJson(), store.OnChange(changes =>
            {
                if (!backlog.Writer.TryWrite(changes))
                {
                    backlog.Writer.TryComplete();
                }
            })));

            using (subscription)
            {
                yield return new(snapshot, "snapshot");
                await foreach (var changes in backlog.Reader.ReadAllAsync(CancellationToken.None))
                {
                    yield return new(changes.ToJsonPatch(), "patch");
                }
            }
        }
    }
}
