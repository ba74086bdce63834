namespace StateStore.CompilerServices;

/// <summary>One <see cref="MiddlewareAttribute{T}"/>. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MiddlewareSource
{
    private readonly Type _type;
    private readonly Func<IActionMiddleware>? _create;

    /// <summary>Describes the attribute.</summary>
    /// <param name="type">The middleware's type.</param>
    /// <param name="create">Calls its parameterless constructor, if it has one.</param>
    public MiddlewareSource(Type type, Func<IActionMiddleware>? create)
    {
        SyncPipeline.Enable();
        (_type, _create) = (type, create);
    }

    internal IActionMiddleware Resolve(StoreNode node) =>
        (IActionMiddleware?)node.Scope.Services?.GetService(_type) ?? _create?.Invoke() ?? throw new InvalidOperationException(
            $"{node.Shape.Name} uses the middleware {_type}, which has no parameterless constructor and is not among its scope's services. " +
            "Register it as a service.");
}
