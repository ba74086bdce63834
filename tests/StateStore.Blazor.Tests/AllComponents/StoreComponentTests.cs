namespace StateStore.Blazor.Tests.AllComponents;

// A StoreComponent does the same when all other components are tracked too.
public sealed class TrackedCircuitTests : CircuitTests
{
    public TrackedCircuitTests() => Services.AddStateStore(options => options.TrackAllComponents());
}

public sealed class TrackedErrorTests : ErrorTests
{
    public TrackedErrorTests() => Services.AddStateStore(options => options.TrackAllComponents());
}

public sealed class TrackedEventTests : EventTests
{
    public TrackedEventTests() => Services.AddStateStore(options => options.TrackAllComponents());
}

public sealed class TrackedProviderTests : ProviderTests
{
    public TrackedProviderTests() => Services.AddStateStore(options => options.TrackAllComponents());
}

public sealed class TrackedRenderingTests : RenderingTests
{
    public TrackedRenderingTests() => Services.AddStateStore(options => options.TrackAllComponents());
}

public sealed class TrackedThreadTests : ThreadTests
{
    public TrackedThreadTests() => Services.AddStateStore(options => options.TrackAllComponents());
}
