namespace StateStore.Blazor;

/// <summary>Has each component of one renderer tracked as it is created.</summary>
internal sealed class TrackingActivator : IComponentActivator
{
    /// <summary>The key under which the app's own activator is registered.</summary>
    public static readonly object OwnActivatorKey = new();

    private readonly IServiceProvider _services;
    private readonly IComponentActivator? _own;
    private ComponentScope? _page;
    private CoarseTracker? _coarse;

    public TrackingActivator(IServiceProvider services)
    {
        _services = services;
        _own = services.GetKeyedService<IComponentActivator>(OwnActivatorKey);
        UserWatcher.Start(services);
    }

    public IComponent CreateInstance([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type componentType)
    {
        // Prerendered state has arrived by now, and must be at hand before the component is given its stores.
        var page = _page ??= ComponentScope.OfRenderer(_services);
        var created = _own is null || componentType == typeof(Anchor) ? Construct(componentType) : _own.CreateInstance(componentType);
        if (created is ComponentBase component and not StoreComponent)
        {
            if (page.Settings.TracksAll)
            {
                PlainTracker.Attach(component, page);
            }
            else
            {
                (_coarse ??= new(page)).Add(component);
            }
        }

        return created;
    }

    // As Blazor's own activator does, which is not public.
    private IComponent Construct([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] Type type)
    {
        if (!ComponentFactories.ByType.TryGetValue(type, out var factory))
        {
            factory = typeof(IComponent).IsAssignableFrom(type)
                ? ComponentFactories.ByType[type] = ActivatorUtilities.CreateFactory(type, Type.EmptyTypes)
                : throw new ArgumentException($"{type} is not a component: it does not implement {nameof(IComponent)}.", nameof(type));
        }

        return (IComponent)factory(_services, []);
    }
}
