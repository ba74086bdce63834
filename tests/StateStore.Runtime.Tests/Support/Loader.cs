namespace StateStore.Tests;

/// <summary>The same async work under each policy.</summary>
[Store]
public partial class Loader
{
    public partial string Value { get; private set; } = "";
    public partial StoreList<string> Log { get; } = [];

    [Action] private Task<string> Parallel(Request request, CancellationToken cancel) => Work(request, cancel);

    [Action(Concurrency = Concurrency.Latest)] private Task<string> Latest(Request request, CancellationToken cancel) => Work(request, cancel);

    [Action(Concurrency = Concurrency.Latest)] private async Task LatestWithoutResult(Request request, CancellationToken cancel) => await Work(request, cancel);

    [Action(Concurrency = Concurrency.Queue)] private Task<string> Queue(Request request, CancellationToken cancel) => Work(request, cancel);

    [Action(Concurrency = Concurrency.Drop)] private Task<string> Drop(Request request, CancellationToken cancel) => Work(request, cancel);

    [Action(DebounceMs = 100)] private async Task Debounced(Request request, CancellationToken cancel) => await Work(request, cancel);

    [Action(TimeoutMs = 100)] private Task<string> Limited(Request request, CancellationToken cancel) => Work(request, cancel);

    [Action(TimeoutMs = 100, Concurrency = Concurrency.Queue)] private Task<string> LimitedQueue(Request request, CancellationToken cancel) => Work(request, cancel);

    public (Func<Request, Task<string>> Call, ActionStatus Status) With(Concurrency policy) => policy switch
    {
        Concurrency.Parallel => (Actions.Parallel, ActionStatus.Parallel),
        Concurrency.Latest => (Actions.Latest, ActionStatus.Latest),
        Concurrency.Queue => (Actions.Queue, ActionStatus.Queue),
        _ => (Actions.Drop, ActionStatus.Drop),
    };

    private async Task<string> Work(Request request, CancellationToken cancel)
    {
        Log.Add($"start {request.Name}");
        try
        {
            return Value = await request.Send(cancel);
        }
        finally
        {
            Log.Add($"end {request.Name}");
            request.OnMethodEnding(this);
        }
    }
}
