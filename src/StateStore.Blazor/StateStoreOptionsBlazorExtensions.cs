using Microsoft.Extensions.Logging;
using StateStore.Blazor;
using StateStore.Hosting;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Sets up how an app's Blazor components follow its stores.</summary>
public static partial class StateStoreOptionsBlazorExtensions
{
    private const string CoarseSwitch = "StateStore.Blazor.TrackCoarsely";

    private static readonly Func<IServiceProvider, IComponentActivator> CreateActivator = services => new TrackingActivator(services);

    /// <summary>
    /// Makes every component, the app's or a library's, render again when state that it read while rendering changes. It needs no base class.
    /// If the app has an <see cref="IComponentActivator"/> of its own, register that first: it goes on creating the components.
    /// </summary>
    /// <remarks>
    /// Passing a child a tracked collection, an in-memory query or a function that gives an item's text counts as reading it. A render holds a scope's lock from its
    /// first read of that scope to the end of the component's markup. A render that fails after a change is tried once more, so a row whose item has just gone is
    /// removed
    /// quietly. The <see cref="AppContext"/> switch <c>StateStore.Blazor.TrackCoarsely</c> makes every change render every component instead.
    /// </remarks>
    public static StateStoreOptions TrackAllComponents(this StateStoreOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var services = options.Services;
        var present = LastActivator(services);
        if (present?.ImplementationFactory == CreateActivator)
        {
            return options;
        }

        if (present is not null)
        {
            services.Add(AsOwnActivator(present));
        }

        var isExact = !(AppContext.TryGetSwitch(CoarseSwitch, out var isCoarse) && isCoarse) && ComponentAccess.CanReplaceRender();
        ComponentSettings.In(services).TracksAll = isExact;
        services.AddTransient(CreateActivator);
        return options.ConfigureRootScope(root =>
        {
            if (LastActivator(services)?.ImplementationFactory != CreateActivator)
            {
                throw new InvalidOperationException(
                    "An IComponentActivator that was registered after TrackAllComponents has replaced the one that tracks components. Call TrackAllComponents after that registration.");
            }

            if (!isExact && root.Services?.GetService<ILoggerFactory>()?.CreateLogger(StoreTelemetry.Name) is { } logger)
            {
                LogCoarseTracking(logger);
            }
        });
    }

    /// <summary>
    /// Keeps at least this long between the renders that changes of state cause in one circuit or app. The first change after a quiet time
    /// renders at once, the last value is always shown, and the user's own events are never delayed.
    /// </summary>
    /// <param name="options">The options.</param>
    /// <param name="interval">From zero, the default, to one minute.</param>
    public static StateStoreOptions SetMinRenderInterval(this StateStoreOptions options, TimeSpan interval)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfLessThan(interval, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(interval, TimeSpan.FromMinutes(1));
        ComponentSettings.In(options.Services).MinRenderInterval = interval;
        return options;
    }

    /// <summary>Sets how long the server keeps the state of a paused circuit that is too large for one SignalR message.</summary>
    /// <param name="options">The options.</param>
    /// <param name="lifetime">
    /// Up to 30 days. The default is 8 hours, which covers Blazor's defaults. Zero hands state of any size to Blazor,
    /// which suits circuits that resume on another server.
    /// </param>
    /// <remarks>
    /// State also goes to Blazor while 256 MB are waiting. After <c>Blazor.pauseCircuit()</c> Blazor keeps that in the browser, so the hub's
    /// <c>MaximumReceiveMessageSize</c> must have room for it. State that is gone when its circuit resumes is logged as an error.
    /// </remarks>
    public static StateStoreOptions SetPausedStateLifetime(this StateStoreOptions options, TimeSpan lifetime)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentOutOfRangeException.ThrowIfLessThan(lifetime, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lifetime, TimeSpan.FromDays(30));
        ComponentSettings.In(options.Services).PausedStateLifetime = lifetime;
        return options;
    }

    private static ServiceDescriptor? LastActivator(IServiceCollection services) =>
        services.LastOrDefault(service => service.ServiceType == typeof(IComponentActivator) && !service.IsKeyedService);

    private static ServiceDescriptor AsOwnActivator(ServiceDescriptor own) => own switch
    {
        { ImplementationInstance: { } instance } => new(own.ServiceType, TrackingActivator.OwnActivatorKey, instance),
        { ImplementationFactory: { } factory } => new(own.ServiceType, TrackingActivator.OwnActivatorKey, (services, _) => factory(services), own.Lifetime),
        _ => new(own.ServiceType, TrackingActivator.OwnActivatorKey, own.ImplementationType!, own.Lifetime),
    };

    [LoggerMessage(6, LogLevel.Warning, "StateStore can't track single components in this version of Blazor, so every change of state renders all of them. Update StateStore.")]
    private static partial void LogCoarseTracking(ILogger logger);
}
