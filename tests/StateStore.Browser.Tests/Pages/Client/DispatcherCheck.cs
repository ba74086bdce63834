using System.Diagnostics.CodeAnalysis;
using Microsoft.JSInterop;

namespace TodoMvc.Blazor.Client;

/// <summary>Hands out modules that refuse to carry bytes or streams anywhere but on the given context. A real race there is too rare to test for.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2095", Justification = "It is used only on the server.")]
[UnconditionalSuppressMessage("Trimming", "IL2091", Justification = "It is used only on the server.")]
public sealed class DispatcherCheck(IJSRuntime js, SynchronizationContext? dispatcher) : IJSRuntime
{
    public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) => InvokeAsync<TValue>(identifier, CancellationToken.None, args);

    public async ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object?[]? args) =>
        (TValue)(object)new Module(await js.InvokeAsync<IJSObjectReference>(identifier, cancellationToken, args), dispatcher);

    private sealed class Module(IJSObjectReference module, SynchronizationContext? dispatcher) : IJSObjectReference
    {
        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, object?[]? args) => InvokeAsync<TValue>(identifier, CancellationToken.None, args);

        public ValueTask<TValue> InvokeAsync<TValue>(string identifier, CancellationToken cancellationToken, object?[]? args) =>
            identifier is "read" or "change" && SynchronizationContext.Current != dispatcher
                ? throw new InvalidOperationException($"'{identifier}' was called off the dispatcher.")
                : module.InvokeAsync<TValue>(identifier, cancellationToken, args);

        public ValueTask DisposeAsync() => module.DisposeAsync();
    }
}
