using System.Runtime.CompilerServices;

namespace Consumer.Features;

/// <summary>Blocking relies on the runtime's wait notifications, which Native AOT implements anew.</summary>
internal static partial class Everyday
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Everyday), RunAsync);

    private static async Task RunAsync()
    {
        using var scope = new StoreScope();
        var (worker, other) = (scope.Create(() => new Worker()), scope.Create(() => new Worker()));

        using (scope.Effect(effect =>
        {
            var count = worker.Count;
            effect.OnCleanup(() => Console.WriteLine($"cleaned up {count}"));
        }))
        {
            await worker.Actions.Run(async () => worker.Count = await worker.OutsideAsync(() => 1) + BlockingService());
        }

        var (warned, answer) = (new TaskCompletionSource<StoreWarning>(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource<int>());
        using var warnings = scope.OnWarning(warned.SetResult);
        _ = worker.Actions.Run(async () => other.Count = await answer.Task);
        await worker.Actions.Run(() => Task.CompletedTask);
        answer.SetResult(5);
        Console.WriteLine($"{(await warned.Task).Kind} {other.Count}");

        using (scope.Watch(() => (worker.Items, other), _ => Console.WriteLine("inside a tuple")))
        {
            other.Items.Add(0);
        }

        using var history = worker.TrackHistory();
        using var tracker = new ReadTracker(scope, () => Console.WriteLine("stale"));
        using var changes = scope.OnAnyChange(set => Console.WriteLine($"{set.Changes[0]} by {set.Origin?.Name ?? "us"}"));
        worker.Items.Add(1);
        tracker.Track(() => _ = worker.Items.Count);
        scope.Batch(new ChangeOrigin("peer") { Undo = UndoMode.Skip }, () => worker.Items.Insert(0, 2));
        history.Undo();
    }

    private static int BlockingService()
    {
        return GetAsync().Result;

        static async Task<int> GetAsync()
        {
            await Task.Yield();
            return 41;
        }
    }

    [Store]
    internal sealed partial class Worker
    {
        public partial int Count { get; set; }
        public partial StoreList<int> Items { get; } = [];

        [Action(Concurrency = Concurrency.Latest)] private Task Run(Func<Task> body) => body();
    }
}
