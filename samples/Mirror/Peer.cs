using System.Threading.Channels;
using StateStore;

namespace Mirror;

/// <summary>One end of the wire, with a scope and a history of its own, as it would have in another process.</summary>
public sealed class Peer : IDisposable
{
    private readonly StoreScope _scope = new();
    private readonly ChannelReader<string> _incoming;
    private readonly Link _link;

    private Peer(ChannelReader<string> incoming, ChannelWriter<string> outgoing)
    {
        Notes = _scope.Create(() => new Notes());
        History = Notes.TrackHistory();
        (_incoming, _link) = (incoming, new Link(Notes, outgoing));
    }

    public Notes Notes { get; }

    public StoreHistory History { get; }

    public static (Peer, Peer) Connect()
    {
        var (there, back) = (Channel.CreateUnbounded<string>(), Channel.CreateUnbounded<string>());
        return (new(back, there), new(there, back));
    }

    /// <summary>Applies the patches that have arrived.</summary>
    /// <returns>How many there were.</returns>
    public int CatchUp()
    {
        var count = 0;
        for (; _incoming.TryRead(out var patch); count++)
        {
            _link.Receive(patch);
        }

        return count;
    }

    public void Dispose() => _scope.Dispose();
}
