namespace StateStore.Hosting;

/// <summary>Holds a place in the container's order of disposal. The first to be disposed ends the scope.</summary>
internal sealed class ScopeCloser(ContainerScope owner) : IDisposable
{
    public void Dispose() => owner.Scope.Dispose();
}
