namespace StateStore.Tests;

/// <summary>A call to a server that the test answers when it likes.</summary>
public sealed class Request(string name, bool honoursToken = false)
{
    private readonly TaskCompletionSource<string> _response = new();
    private readonly TaskCompletionSource _sent = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<IStore> _ending = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string Name => name;

    public CancellationToken Token { get; private set; }

    public Task Sent => _sent.Task;

    public Task<string> Send(CancellationToken cancel)
    {
        Token = cancel;
        if (honoursToken)
        {
            cancel.Register(() => _response.TrySetCanceled(cancel));
        }

        _sent.TrySetResult();
        return _response.Task;
    }

    public void OnMethodEnding(IStore store) => _ending.TrySetResult(store);

    /// <summary>Answers, and waits until the stretch that got the answer has ended, even in a run nobody awaits any more.</summary>
    public async Task Answer(Exception? error = null)
    {
        await Sent;
        _ = error is null ? _response.TrySetResult(name) : _response.TrySetException(error);
        (await _ending.Task).GetScope().Batch(() => { });
    }
}
