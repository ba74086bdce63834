using System.Runtime.CompilerServices;

namespace StateStore;

/// <summary>Lets this process's writers of one key take turns, where they would otherwise make each other try again.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing.")]
internal sealed class KeyTurn(Dictionary<string, KeyTurn> table, string key)
{
    private static readonly ConditionalWeakTable<IStateStorage, Dictionary<string, KeyTurn>> ByStorage = [];
    private static readonly Dictionary<string, KeyTurn> ByPath = [];

    private readonly SemaphoreSlim _turn = new(1);
    private int _members;
    private int _writes;

    /// <summary>Changes with each turn that may have written.</summary>
    public int Writes => Volatile.Read(ref _writes);

    public static KeyTurn Join(IStateStorage storage, string key)
    {
        (var table, key) = !OperatingSystem.IsBrowser() && storage is FileStorage files ? (ByPath, files.GetPath(key)) : (ByStorage.GetOrAdd(storage, static _ => []), key);
        lock (table)
        {
            var turn = table.GetValueOrDefault(key) ?? (table[key] = new(table, key));
            turn._members++;
            return turn;
        }
    }

    public void Leave()
    {
        lock (table)
        {
            if (--_members == 0)
            {
                table.Remove(key);
            }
        }
    }

    public int CountWrite() => Interlocked.Increment(ref _writes);

    public async Task RunAsync(Func<Task> work, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            await work().ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }
}
