using System.Text;

namespace StateStore.Conformance;

/// <summary>What every storage has to do. It needs no test framework, so that the browser can run it too.</summary>
/// <param name="first">The storage.</param>
/// <param name="second">Another instance on the same data, as another process would have.</param>
/// <param name="watches">Whether each hears of the other's writes.</param>
internal sealed class StorageConformance(IStateStorage first, IStateStorage second, bool watches)
{
    private const int All = 1 << 24;

    private readonly string _key = $"k{Guid.NewGuid():N}"[..12];

    public IReadOnlyDictionary<string, Func<Task>> Checks => new Dictionary<string, Func<Task>>
    {
        ["reads what was written, until it is deleted"] = ReadsWritesAndDeletesAsync,
        ["keeps any text as a key of its own"] = KeepsKeysApartAsync,
        ["swaps only what the writer has seen"] = SwapsWhatWasSeenAsync,
        ["lets one of many simultaneous swaps win"] = LetsOneSwapWinAsync,
        ["sets damaged data aside, and lists and deletes the copies"] = ManagesCopiesAsync,
        ["tells watchers of other writers"] = TellsWatchersAsync,
    };

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private static void Expect<T>(T expected, T actual, string what)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"{what}: expected '{expected}', but got '{actual}'.");
        }
    }

    private async Task<string?> ReadAsync(string key) => await second.ReadAsync(key, All) is { } data ? Encoding.UTF8.GetString(data) : null;

    private async Task ReadsWritesAndDeletesAsync()
    {
        Expect(null, await ReadAsync(_key), "A key that was never written");
        foreach (var text in (string[])["{\"a\":\"é 😀\"}", "", $"\"{new string('x', 300_000)}\""])
        {
            await first.WriteAsync(_key, Bytes(text));
            Expect(text, await ReadAsync(_key), "What was written");
        }

        Expect("\"xxx", Encoding.UTF8.GetString((await second.ReadAsync(_key, 4))!, 0, 4), "The start of the data");
        await first.DeleteAsync(_key);
        await first.DeleteAsync(_key);
        Expect(null, await ReadAsync(_key), "A deleted key");
    }

    private async Task KeepsKeysApartAsync()
    {
        string[] keys = [.. ((string[])["a", "A", "a ", "../a", "a*", "a%", "a_", "a\\", "[a]", "é", "e\u0301", "😀", "'); DROP TABLE statestore; --", "\"\r\nFLUSHALL", new('k', 500)]).Select(key => _key + key)];
        foreach (var key in keys)
        {
            await first.WriteAsync(key, Bytes(key));
        }

        foreach (var key in keys)
        {
            Expect(key, await ReadAsync(key), "The data of an odd key");
        }
    }

    private async Task SwapsWhatWasSeenAsync()
    {
        if ((first, second) is not (ICompareAndSwapStorage one, ICompareAndSwapStorage other))
        {
            return;
        }

        var created = await one.TrySwapAsync(_key, expected: null, Bytes("\"é1\""));
        Expect(false, await other.TrySwapAsync(_key, expected: null, Bytes("2")) is not null, "Creating a key that exists");
        var read = await other.ReadEntryAsync(_key, All);
        var swapped = await one.TrySwapAsync(_key, created, Bytes("3"));
        Expect(false, await other.TrySwapAsync(_key, read, Bytes("4")) is not null, "Swapping an entry that is out of date");
        Expect("3", await ReadAsync(_key), "The data after a refused swap");

        await other.WriteAsync(_key, Bytes("5"));
        Expect(false, await one.TrySwapAsync(_key, swapped, Bytes("6")) is not null, "Swapping after a plain write");
        var last = await one.TrySwapAsync(_key, await one.ReadEntryAsync(_key, All), Bytes("7"));
        Expect("7", await ReadAsync(_key), "The data after swapping the newest entry");

        await other.DeleteAsync(_key);
        Expect(false, await one.TrySwapAsync(_key, last, Bytes("8")) is not null, "Swapping a deleted key");
        Expect(null, await ReadAsync(_key), "A deleted key after a refused swap");
    }

    private async Task LetsOneSwapWinAsync()
    {
        for (var round = 0; round < 3 && (first, second) is (ICompareAndSwapStorage one, ICompareAndSwapStorage other); round++)
        {
            var seen = await one.ReadEntryAsync(_key, All);
            var results = await Task.WhenAll(Enumerable.Range(round * 10, 10).Select(number => (number % 2 == 0 ? one : other).TrySwapAsync(_key, seen, Bytes($"{number}"))));

            Expect(1, results.Count(result => result is not null), "Winners");
            Expect($"{(round * 10) + Array.FindIndex(results, result => result is not null)}", await ReadAsync(_key), "The winner's data");
        }
    }

    private async Task ManagesCopiesAsync()
    {
        var (key, neighbour) = ($"{_key}:user=a*b", $"{_key}:user=a.b");
        await first.WriteAsync(key, Bytes("{"));
        var damaged = await first.SetAsideAsync(key, Bytes("{"));
        Expect(null, await ReadAsync(key), "A key whose data was set aside");

        await first.WriteAsync(neighbour, Bytes("{}"));
        var neighbours = await first.SetAsideAsync(neighbour, Bytes("{"));
        Expect("{}", await ReadAsync(neighbour), "Data that was repaired before it was set aside");

        Expect(damaged, string.Join(' ', await second.ListCopiesAsync(key)), "The copies of one key");
        Expect(2, (await second.ListCopiesAsync()).Count(copy => copy == damaged || copy == neighbours), "The copies of all keys");
        await second.DeleteCopyAsync(damaged);
        Expect((0, 1), ((await first.ListCopiesAsync(key)).Count, (await first.ListCopiesAsync(neighbour)).Count), "The copies after one was deleted");

        try
        {
            await second.DeleteCopyAsync(neighbour);
            throw new InvalidOperationException("A key that is no copy was taken for one.");
        }
        catch (ArgumentException)
        {
            Expect("{}", await ReadAsync(neighbour), "A key that was given as a copy");
        }
    }

    private async Task TellsWatchersAsync()
    {
        if (!watches)
        {
            return;
        }

        using var told = new SemaphoreSlim(0);
        using var watching = second.Watch(_key, () => told.Release());
        foreach (var text in (string?[])["1", "2", null])
        {
            // A storage may also call for no reason, so only a call that comes after the write has begun counts.
            while (told.CurrentCount > 0)
            {
                await told.WaitAsync();
            }

            await (text is null ? first.DeleteAsync(_key) : first.WriteAsync(_key, Bytes(text)));
            Expect(true, await told.WaitAsync(TimeSpan.FromMinutes(1)), $"Being told of the change to {text ?? "nothing"}");
        }
    }
}
