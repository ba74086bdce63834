using System.Collections.Concurrent;
using System.Globalization;

namespace StateStore.Tests;

/// <summary>Sessions come and go on several threads while they all use one shared store. Set STATESTORE_SOAK_ROUNDS for a longer run.</summary>
public sealed partial class SoakTests : IDisposable
{
    private const int Workers = 4;
    private const int SessionsPerRound = 1_000;
    private const int CallsPerSession = 10;
    private const int MaxBytesLeftPerSession = 32;

    private readonly ConcurrentQueue<Exception> _errors = [];
    private readonly StoreScope _root;
    private readonly Hub _shared;
    private long _commits;
    private long _sessions;
    private long _reports;

    public SoakTests()
    {
        _root = new StoreScope { OnError = _errors.Enqueue };
        _shared = _root.Create(() => new Hub());
        _ = _root.OnWarning(warning => _errors.Enqueue(new InvalidOperationException(warning.Message)));
    }

    public void Dispose() => _root.Dispose();

    [Fact]
    public async Task Nothing_hangs_is_lost_torn_reordered_or_left_behind()
    {
        var rounds = int.Parse(Environment.GetEnvironmentVariable("STATESTORE_SOAK_ROUNDS") ?? "7", CultureInfo.InvariantCulture);
        var lastHeard = 0L;
        using var changes = _shared.OnChange(set => Assert.Equal(++lastHeard, set.Changes.Single().NewValue), "/count");
        await RunRound();
        var growth = new long[rounds];

        for (var round = 0; round < rounds; round++)
        {
            var before = GC.GetTotalMemory(forceFullCollection: true);
            await RunRound();
            growth[round] = GC.GetTotalMemory(forceFullCollection: true) - before;
        }

        Assert.Empty(_errors);
        Assert.Equal((_commits, _commits, 0), (_shared.Count, lastHeard, _shared.Visitors.Count));
        Assert.Equal((_commits, _reports), (_shared.Hooked, _shared.Reports));

        // A leak grows in every round. A buffer, such as the thread pool's queue, grows by far more, but only now and then.
        Assert.InRange(growth.Order().ElementAt(rounds / 2), long.MinValue, SessionsPerRound * MaxBytesLeftPerSession);
    }

    private async Task RunRound()
    {
        using var toDispose = new BlockingCollection<StoreScope>(boundedCapacity: 64);
        ConcurrentQueue<Task> background = [];
        var disposer = Threads.Start(() =>
        {
            foreach (var scope in toDispose.GetConsumingEnumerable())
            {
                var (a, b, c) = _shared.Wide;
                Assert.True(a == b && b == c);
                scope.Dispose();
            }
        });

        await Threads.RunTogether([.. Enumerable.Repeat(Threads.Repeat(SessionsPerRound / Workers, () => RunSession(toDispose, background)), Workers)]);
        toDispose.CompleteAdding();
        await Task.WhenAll([disposer, .. background]).WaitAsync(Threads.Patience);
        await _root.WhenIdleAsync().WaitAsync(Threads.Patience);

        // The caller may resume and measure while this method is still on the stack.
        background.Clear();
    }

    private void RunSession(BlockingCollection<StoreScope> toDispose, ConcurrentQueue<Task> background)
    {
        var scope = new StoreScope(_root);
        var session = scope.Create(() => new Session(_shared));
        var newest = -1L;
        _ = session.Watch(s => s.View, view =>
        {
            Assert.True(view.Count >= newest && view.Count == view.Mirror);
            newest = view.Count;
        });
        _ = scope.Effect(() => Assert.Equal(_shared.Count, _shared.Wide.A));

        // A reset ends one run, and the scope's disposal the next.
        background.Enqueue(EndsCancelled(session.Actions.PollForEver()));
        session.Name = "someone";
        session.ResetState();

        // In a batch, since a bare read could see a write of the ended run just before that is discarded.
        Assert.Equal(("", 0), scope.Batch(() => (session.Name, session.Polls)));
        background.Enqueue(EndsCancelled(session.Actions.PollForEver()));

        // What it does outside counts, although the scope is disposed meanwhile.
        var reported = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = session.Actions.Report(blocks: Interlocked.Increment(ref _sessions) % 50 == 0, reported);
        background.Enqueue(reported.Task);
        Interlocked.Increment(ref _reports);

        for (var call = 0; call < CallsPerSession; call++)
        {
            if (call == CallsPerSession / 2)
            {
                toDispose.Add(scope);
            }

            var fails = call == 3;
            Assert.Equal(fails, Record.Exception(() => session.Actions.Visit(fails)) is TimeoutException);
            Interlocked.Add(ref _commits, fails ? 0 : 1);
        }

        Assert.Equal(CallsPerSession - 1, session.Visits);
    }

    // It has to end when its scope is disposed, and not before.
    private static async Task EndsCancelled(Task task)
    {
        await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.True(task.IsCanceled);
    }

    [Store]
    public partial class Hub
    {
        public partial long Count { get; private set; }
        public partial (long A, long B, long C) Wide { get; private set; }
        public partial StoreSet<int> Visitors { get; } = [];
        public partial long Hooked { get; private set; }
        public partial long Reports { get; private set; }

        partial void OnCountChanged(long oldValue, long newValue) => Hooked += newValue - oldValue;

        [Action] private void TakeReport(int count) => Reports += count;

        [Action]
        private void Bump(bool fails)
        {
            Count++;
            Visitors.Add(Environment.CurrentManagedThreadId);
            Wide = fails ? throw new TimeoutException() : (Count, Count, Count);
            Visitors.Clear();
        }
    }

    [Store]
    public partial class Session(Hub shared)
    {
        public partial int Visits { get; private set; }
        public partial int Polls { get; private set; }
        public partial string Name { get; set; } = "";

        [Selector] private long GetSharedCount() => shared.Count;

        [Selector] private (long Count, long Mirror, int Visits) GetView() => (SharedCount, shared.Wide.C, Visits);

        [Action]
        private void Visit(bool fails)
        {
            Visits++;
            shared.Actions.Bump(fails);
        }

        [Action]
        private Task Report(bool blocks, TaskCompletionSource reported)
        {
            var count = blocks ? BlockingService.Echo(1) : 1;
            return this.OutsideAsync(() =>
            {
                shared.Actions.TakeReport(count);
                reported.SetResult();
            });
        }

        [Action]
        private async Task PollForEver(CancellationToken cancel)
        {
            while (Polls++ < 20)
            {
                await Task.Yield();
                cancel.ThrowIfCancellationRequested();
            }

            await Task.Delay(Timeout.Infinite, cancel);
        }
    }
}
