using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.JSInterop;
using Microsoft.JSInterop.Infrastructure;

namespace StateStore.Blazor.Tests.Support;

/// <summary>Answers for storage.js with one stored value, on a dispatcher as a circuit does.</summary>
internal sealed class CircuitRuntime : JSRuntime
{
    private readonly Dispatcher _dispatcher = Dispatcher.CreateDefault();
    private byte[] _stored = [];

    /// <summary>The uses of what a circuit does not lock.</summary>
    public ConcurrentQueue<(string What, bool IsOnDispatcher)> Uses { get; } = new();

    protected override void BeginInvokeJS(long taskId, string identifier, string? argsJson, JSCallResultType resultType, long targetInstanceId) =>
        Task.Run(() => _dispatcher.InvokeAsync(() => DotNetDispatcher.EndInvokeJS(this, $"[{taskId}, true, {Answer(identifier, argsJson)}]")));

    protected override void BeginInvokeJS(in JSInvocationInfo invocationInfo) =>
        BeginInvokeJS(invocationInfo.AsyncHandle, invocationInfo.Identifier, invocationInfo.ArgsJson, invocationInfo.ResultType, invocationInfo.TargetInstanceId);

    protected override void EndInvokeDotNet(DotNetInvocationInfo invocationInfo, in DotNetInvocationResult invocationResult)
    {
    }

    protected override void SendByteArray(int id, byte[] data)
    {
        Note("send bytes");
        _stored = data;
    }

    protected override Task<Stream> ReadJSDataAsStreamAsync(IJSStreamReference jsStreamReference, long totalLength, CancellationToken cancellationToken = default)
    {
        Note("open stream");
        return Task.FromResult<Stream>(new SlowStream([1, .. _stored], () => Note("close stream")));
    }

    private void Note(string what) => Uses.Enqueue((what, _dispatcher.CheckAccess()));

    private string Answer(string identifier, string? argsJson)
    {
        if (identifier == "callBack")
        {
            var receiver = JsonElement.Parse(argsJson!)[0].GetProperty("__dotNetObject").GetInt64();
            DotNetDispatcher.BeginInvokeDotNet(this, new(null, "OnCalledBack", receiver, null), "[]");
        }

        return identifier switch
        {
            "import" => """{"__jsObjectId": 1}""",
            "read" => $$"""{"__jsObjectId": 2, "__jsStreamReferenceLength": {{_stored.Length + 1}}}""",
            "change" => "\"done\"",
            _ => "null",
        };
    }

    private sealed class SlowStream(byte[] bytes, Action onClosed) : MemoryStream(bytes)
    {
        public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            return Read(buffer.Span);
        }

        protected override void Dispose(bool disposing)
        {
            onClosed();
            base.Dispose(disposing);
        }
    }
}
