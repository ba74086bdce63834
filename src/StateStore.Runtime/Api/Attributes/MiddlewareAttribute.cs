namespace StateStore;

/// <summary>Runs a middleware around one action, or around every action of a store class.</summary>
/// <typeparam name="T">
/// The middleware. It comes from the scope's services if they have one, or else from its parameterless constructor, once per store.
/// </typeparam>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class MiddlewareAttribute<T> : Attribute
    where T : class, IActionMiddleware;
