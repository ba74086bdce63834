using System.Threading.Channels;
using StateStore;

namespace Mirror;

// <snippet link>
/// <summary>Sends a store's changes to a peer as JSON patches, and applies the peer's.</summary>
public sealed class Link : IDisposable
{
    private readonly ChangeOrigin _peer = new("Peer") { Undo = UndoMode.Skip };
    private readonly IStore _store;
    private readonly IDisposable _sending;

    public Link(IStore store, ChannelWriter<string> outgoing)
    {
        _store = store;
        _sending = store.OnChange(set =>
        {
            if (set.Origin != _peer)        // what came from the peer doesn't go back
            {
                outgoing.TryWrite(set.ToJsonPatch());
            }
        });
    }

    public void Receive(string patch) => _store.ApplyPatch(patch, new() { Origin = _peer });

    public void Dispose() => _sending.Dispose();
}
// </snippet>
