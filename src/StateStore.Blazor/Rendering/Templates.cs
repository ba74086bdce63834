using System.Collections.Concurrent;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web.Virtualization;

namespace StateStore.Blazor;

/// <summary>
/// Wraps a <see cref="RenderFragment{TValue}"/> so that its reads are tracked. Without reflection that takes code compiled for its
/// context type, so this collects the types that it can name or that a tracked collection shows it.
/// </summary>
internal sealed class Templates : IItemTypeVisitor
{
    private static readonly Templates Known = new();

    private readonly ConcurrentDictionary<Type, Func<Delegate, RenderTracker, Delegate>> _wrappers = [];

    private Templates()
    {
        Visit<AuthenticationState>();
        Visit<EditContext>();
        Visit<Exception>();
        Visit<PlaceholderContext>();
        Visit<RouteData>();
        Visit<int>();
        Visit<object>();
        Visit<string>();
    }

    public static void Add<T>() => Known.Visit<T>();

    public static bool IsTemplate(Delegate value) => value.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == typeof(RenderFragment<>);

    /// <returns>Null if the context type is unknown.</returns>
    public static Delegate? Track(Delegate template, RenderTracker tracker)
    {
        if (!Known._wrappers.ContainsKey(template.GetType()))
        {
            // A template's items mostly come from a collection of a store that the component has just read.
            tracker.Reads.ShowItemTypes(Known);
        }

        return Known._wrappers.GetValueOrDefault(template.GetType())?.Invoke(template, tracker);
    }

    public void Visit<T>() => _wrappers.TryAdd(typeof(RenderFragment<T>), static (template, tracker) => Wrap((RenderFragment<T>)template, tracker));

    private static RenderFragment<T> Wrap<T>(RenderFragment<T> template, RenderTracker tracker) =>
        value => builder => tracker.RenderContent(builder, inner => template(value)?.Invoke(inner));
}
