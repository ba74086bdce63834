using System.Collections.Concurrent;

namespace StateStore.Blazor;

/// <summary>
/// Keeps large prerendered state on the server until its circuit comes for it. Sent in the page, it would have to come back
/// in one SignalR message, and one over the size limit ends the circuit.
/// </summary>
internal static class StateShelf
{
    private const long MaxBytes = 64 << 20;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(1);
    private static readonly ConcurrentDictionary<string, byte[]> Items = [];
    private static long s_bytes;

    /// <returns>The ticket, or null if the shelf is full.</returns>
    public static string? Put(byte[] state, TimeProvider clock)
    {
        if (Interlocked.Add(ref s_bytes, state.Length) > MaxBytes)
        {
            Interlocked.Add(ref s_bytes, -state.Length);
            return null;
        }

        var ticket = Guid.NewGuid().ToString("N");
        Items[ticket] = state;
        _ = Task.Delay(Lifetime, clock).ContinueWith(_ => Take(ticket), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        return ticket;
    }

    /// <returns>Null if it has been taken, has expired, or is on another server.</returns>
    public static byte[]? Take(string ticket)
    {
        if (Items.TryRemove(ticket, out var state))
        {
            Interlocked.Add(ref s_bytes, -state.Length);
        }

        return state;
    }
}
