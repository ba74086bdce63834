using System.Collections.Concurrent;

namespace StateStore.Blazor;

/// <summary>
/// Keeps large state on the server until its circuit comes for it. Sent to the browser, it would have to come back
/// in one SignalR message, and one over the size limit ends the circuit.
/// </summary>
internal sealed class StateShelf(long maxBytes)
{
    private readonly ConcurrentDictionary<string, (byte[] State, ITimer Expiry)> _items = [];
    private long _bytes;

    public static StateShelf ForPages { get; } = new(64 << 20);

    /// <summary>Apart, so that requests for pages, which anyone can make, can't crowd out users' work.</summary>
    public static StateShelf ForPauses { get; } = new(256 << 20);

    /// <returns>The ticket, or null if the shelf is full.</returns>
    public string? Put(byte[] state, TimeSpan lifetime, TimeProvider clock)
    {
        if (Interlocked.Add(ref _bytes, state.Length) > maxBytes)
        {
            Interlocked.Add(ref _bytes, -state.Length);
            return null;
        }

        var ticket = Guid.NewGuid().ToString("N");
        ITimer expiry;

        // The timer must not keep the circuit's context alive for hours.
        using (ExecutionContext.SuppressFlow())
        {
            expiry = clock.CreateTimer(_ => Take(ticket), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        _items[ticket] = (state, expiry);
        expiry.Change(lifetime, Timeout.InfiniteTimeSpan);
        return ticket;
    }

    /// <returns>Null if it has been taken, has expired, or is on another server.</returns>
    public byte[]? Take(string ticket)
    {
        if (_items.TryRemove(ticket, out var item))
        {
            Interlocked.Add(ref _bytes, -item.State.Length);
            item.Expiry.Dispose();
        }

        return item.State;
    }
}
