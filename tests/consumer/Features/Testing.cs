using System.Runtime.CompilerServices;
using StateStore.Testing;

namespace Consumer.Features;

/// <summary>The test helpers and the debugging aids look inside stores, and must do so without reflection.</summary>
internal static partial class Testing
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Testing), Run);

    private static async Task Run()
    {
        using var test = new StoreTest();
        var tally = test.Create(() => new Tally());
        using var trace = test.Scope.Trace(() => tally.Total);

        test.ExpectNoChange<object>(() => tally.Actions.Count("a"));
        test.Expect(() => test.Advance(TimeSpan.FromSeconds(1)), () => tally.Counts["a"] = 1);
        Console.WriteLine($"{tally.Total}, because {trace.LastCause}");

        var failing = test.Run(() => tally.Actions.Count("a"));
        test.Advance(TimeSpan.FromSeconds(1));
        try
        {
            await failing;
        }
        catch (ArgumentException)
        {
            Console.WriteLine(test.Scope.Dump());
        }
    }

    [Store]
    private sealed partial class Tally
    {
        public partial StoreDictionary<string, int> Counts { get; } = [];

        [Selector] private int GetTotal() => Counts.Count;

        [Action(DebounceMs = 100)]
        private async Task Count(string name)
        {
            await Task.Yield();
            Counts.Add(name, 1);
        }
    }
}
