namespace StateStore.Writer;

/// <summary>One of several processes that add rows to one key and count on another. It prints each step once that is acknowledged, and goes on from what is saved.</summary>
internal static class Sharing
{
    public static async Task RunAsync(string kind, string address, string name, int steps, bool losesAnswers)
    {
        // The end of its input means that the test has gone.
        _ = Task.Factory.StartNew(() => Environment.Exit(Console.In.ReadToEnd().Length + 1), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        StoreScope.Default.OnError = error => _ = error is PersistenceException { Failure: PersistenceFailure.Storage } && losesAnswers ? 0 : Fail(error);
        var storage = Storages.Open(kind, address, watch: false).Storage;
        storage = losesAnswers ? new LossyStorage(storage) : storage;
        var (list, tally) = (new Tally(), new Tally());
        var (rows, counts) = (list.Persist(storage, new() { Key = "rows" }), tally.Persist(storage, new() { Key = "tally" }));
        await InsistAsync(_ => Task.WhenAll(rows.ReloadAsync(), counts.ReloadAsync()));

        var (added, counted) = (list.Rows.Count(row => row.StartsWith(name, StringComparison.Ordinal)), tally.LastSteps.GetValueOrDefault(name));
        for (var step = 1; step <= steps; step++)
        {
            if (step > added)
            {
                list.Rows.Add($"{name}-{step}");
                await InsistAsync(_ => rows.FlushAsync());
                Console.WriteLine($"row {name}-{step}");
            }

            if (step > counted)
            {
                var count = 0;
                await InsistAsync(async isInDoubt => count = await counts.TransactAsync(() => isInDoubt && tally.LastSteps.GetValueOrDefault(name) == step ? 0 : Count(step)));
                Console.Write(count == 0 ? "" : $"count {name}-{step} {count}\n");
            }
        }

        Console.WriteLine("done");

        int Count(int step)
        {
            tally.LastSteps[name] = step;
            return ++tally.Count;
        }

        // Only a transaction that the library has called unconfirmed is checked for having landed.
        async Task InsistAsync(Func<bool, Task> work)
        {
            for (var isInDoubt = false; ; await Task.Delay(10))
            {
                try
                {
                    await work(isInDoubt);
                    return;
                }
                catch (PersistenceException error) when (losesAnswers && error.Failure is PersistenceFailure.Storage or PersistenceFailure.Unconfirmed)
                {
                    isInDoubt |= error.Failure == PersistenceFailure.Unconfirmed;
                }
            }
        }
    }

    private static int Fail(Exception error)
    {
        Console.Error.WriteLine(error);
        Environment.Exit(1);
        return 1;
    }

    /// <summary>Of every 31 swaps, loses one request and one answer.</summary>
    private sealed class LossyStorage(ICompareAndSwapStorage inner) : ICompareAndSwapStorage
    {
        private int _swaps;

        public async Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken)
        {
            var number = Interlocked.Increment(ref _swaps) % 31;
            var entry = number == 20 ? throw new IOException("The request was lost.") : await inner.TrySwapAsync(key, expected, data, cancellationToken);
            return number == 5 ? throw new IOException("The answer was lost.") : entry;
        }

        public Task<StorageEntry?> ReadEntryAsync(string key, int maxLength, CancellationToken cancellationToken) => inner.ReadEntryAsync(key, maxLength, cancellationToken);

        public Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken) => inner.ReadAsync(key, maxLength, cancellationToken);

        public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken) => inner.WriteAsync(key, data, cancellationToken);

        public Task DeleteAsync(string key, CancellationToken cancellationToken) => inner.DeleteAsync(key, cancellationToken);
    }
}
