using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace StateStore.Hosting;

/// <summary>What one container knows of its stores.</summary>
internal sealed class StoreHost : IDisposable
{
    [ThreadStatic]
    private static IServiceProvider? t_beingConfigured;

    private readonly ScopeSetup[] _setups;
    private readonly ConcurrentDictionary<string, bool> _discardingActions = [];

    public StoreHost(IServiceProvider root)
    {
        ThrowIfBeingConfigured(root);
        _setups = [.. root.GetServices<ScopeSetup>()];
        Registrations = [.. root.GetServices<StoreRegistration>()];

        var scope = new StoreScope { TimeProvider = root.GetService<TimeProvider>() ?? TimeProvider.System };
        var logger = root.GetService<ILoggerFactory>()?.CreateLogger(StoreTelemetry.Name);
        scope.SetMonitor(new ActionMonitor(logger, root.GetService<IMeterFactory>()));
        if (logger is not null)
        {
            // Without a logger they are thrown, as in any scope, and so are never lost.
            scope.OnError = error => logger.BackgroundError(RedactedException.IfSecret(error));
            _ = scope.OnWarning(warning => Log(warning, logger));
        }

        Root = Configure(new ContainerScope(this, scope, root));
    }

    public ContainerScope Root { get; }

    public StoreRegistration[] Registrations { get; }

    public ContainerScope CreateScope(IServiceProvider provider)
    {
        ThrowIfBeingConfigured(provider);
        return Configure(new ContainerScope(this, new StoreScope(Root.Scope), provider));
    }

    public void Dispose() => Root.Dispose();

    // The container can't see a cycle that goes through a factory, and would recurse without end.
    private static void ThrowIfBeingConfigured(IServiceProvider provider)
    {
        if (t_beingConfigured == provider)
        {
            throw new InvalidOperationException(
                "A ConfigureScopes or ConfigureRootScope callback resolved a store or the StoreScope, which is not ready until the callback returns. " +
                "Use scope.OnStoreCreated there, or the OnCreated option of AddStore.");
        }
    }

    // An action that discards a write once is likely to do so at every keystroke.
    private void Log(StoreWarning warning, ILogger logger)
    {
        if (warning.Kind != StoreWarningKind.DiscardedWrite || _discardingActions.TryAdd(warning.ActionName!, true))
        {
            logger.Warned(warning.Message);
        }
    }

    private ContainerScope Configure(ContainerScope created)
    {
        var outer = t_beingConfigured;
        t_beingConfigured = created.Services;
        try
        {
            using var outside = Construction.In(scope: null);
            foreach (var setup in _setups)
            {
                if (setup.IsForRoot == created.IsRoot)
                {
                    setup.Configure(created.Scope);
                }
            }

            return created;
        }
        finally
        {
            t_beingConfigured = outer;
        }
    }
}
