using System.ComponentModel;

namespace StateStore.CompilerServices;

/// <summary>One <see cref="MiddlewareAttribute{T}"/>. For generated code only.</summary>
/// <param name="type">The middleware's type.</param>
/// <param name="create">Calls its parameterless constructor, if it has one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MiddlewareSource(Type type, Func<IActionMiddleware>? create)
{
    internal IActionMiddleware Resolve(StoreNode node) =>
        (IActionMiddleware?)node.Scope.Services?.GetService(type) ?? create?.Invoke() ?? throw new InvalidOperationException(
            $"{node.Shape.Name} uses the middleware {type}, which has no parameterless constructor and is not among its scope's services. " +
            "Register it as a service.");
}
