namespace StateStore.Blazor;

/// <summary>What the app has chosen for all its components. A container has at most one.</summary>
internal sealed class ComponentSettings
{
    public static ComponentSettings Default { get; } = new();

    /// <summary>Whether every <see cref="ComponentBase"/> tracks its own reads.</summary>
    public bool TracksAll { get; set; }

    public TimeSpan MinRenderInterval { get; set; }

    /// <summary>The default is the longest that Blazor keeps a paused circuit, unless the app has changed that.</summary>
    public TimeSpan PausedStateLifetime { get; set; } = TimeSpan.FromHours(8);

    /// <summary>Called on the dispatcher with a page's services and the page, once that has reached a screen.</summary>
    public Action<IServiceProvider, ComponentScope>? OnInteractive { get; set; }

    public static ComponentSettings In(IServiceCollection services)
    {
        if (services.FirstOrDefault(service => service.ServiceType == typeof(ComponentSettings))?.ImplementationInstance is not ComponentSettings settings)
        {
            services.AddSingleton(settings = new());
        }

        return settings;
    }
}
