using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.AspNetCore.Components.Web.Virtualization;

namespace StateStore.Blazor;

/// <summary>
/// Wraps generic parameter values so that their reads are tracked. Without reflection that takes code compiled for the type argument,
/// so each component collects the types that it names or that a tracked collection shows it. What one knows never affects another.
/// </summary>
internal sealed class Wrappers : IItemTypeVisitor
{
    private static readonly ConcurrentDictionary<Type, Wrappers> ByComponentClass = [];
    private static readonly Wrappers BuiltIn = WithBuiltInTypes();

    private readonly ConcurrentDictionary<Type, Func<object, RenderTracker, object>> _byType = new(concurrencyLevel: 1, capacity: 7);

    /// <summary>Those that hold for every instance of a component class.</summary>
    public static Wrappers Of(Type component) => ByComponentClass.GetOrAdd(component, static _ => new());

    public static bool IsTemplate(Delegate value) => IsKindOf(value, typeof(RenderFragment<>));

    /// <summary>Whether it gives the text of an item, which children tend to ask for when they get their parameters, and then keep.</summary>
    public static bool IsLabel(Delegate value) => IsKindOf(value, typeof(Func<,>)) && value.GetType().GenericTypeArguments[1] == typeof(string);

    /// <returns>Null if its type argument is unknown.</returns>
    public object? Wrap(Delegate value, RenderTracker tracker) => IsLabel(value) && !value.GetType().GenericTypeArguments[0].IsValueType

        // Contravariance lets the child take this for the type it asked for, and the child passes nothing but that type.
        ? WrapLabel(Unsafe.As<Func<object, string>>(value), tracker.EnsureReads())
        : Find(value.GetType(), tracker)?.Invoke(value, tracker);

    /// <returns>Null if its element type is unknown.</returns>
    public object? Wrap(EnumerableQuery query, RenderTracker tracker) => Find(query.GetType(), tracker)?.Invoke(query, tracker);

    public void Visit<T>()
    {
        if (_byType.TryAdd(typeof(RenderFragment<T>), static (template, tracker) => WrapTemplate((RenderFragment<T>)template, tracker)))
        {
            AddLabel<T>();
            _byType[typeof(EnumerableQuery<T>)] = static (query, tracker) => new TrackedQuery<T>((IQueryable<T>)query, tracker.EnsureReads());
        }
    }

    private static bool IsKindOf(Delegate value, Type definition) => value.GetType() is { IsGenericType: true } type && type.GetGenericTypeDefinition() == definition;

    private static Wrappers WithBuiltInTypes()
    {
        var wrappers = new Wrappers();
        wrappers.Visit<AuthenticationState>();
        wrappers.Visit<EditContext>();
        wrappers.Visit<Exception>();
        wrappers.Visit<PlaceholderContext>();
        wrappers.Visit<RouteData>();
        wrappers.Visit<int>();
        wrappers.Visit<object>();
        wrappers.Visit<string>();

        // Ids, whose labels are looked up in a store.
        wrappers.AddLabel<int?>();
        wrappers.AddLabel<long>();
        wrappers.AddLabel<long?>();
        wrappers.AddLabel<Guid>();
        wrappers.AddLabel<Guid?>();

        // What charts, sliders and pickers format. Unknown to this, they would make their page render after every change.
        wrappers.AddLabel<bool>();
        wrappers.AddLabel<bool?>();
        wrappers.AddLabel<decimal>();
        wrappers.AddLabel<double>();
        wrappers.AddLabel<DateOnly>();
        wrappers.AddLabel<DateTime>();
        return wrappers;
    }

    private static RenderFragment<T> WrapTemplate<T>(RenderFragment<T> template, RenderTracker tracker) =>
        value => builder => tracker.RenderContent(builder, inner => template(value)?.Invoke(inner));

    private static Func<T, string> WrapLabel<T>(Func<T, string> label, ReadTracker reads) => item => LateReads.Run(reads, label, item);

    private void AddLabel<T>() => _byType[typeof(Func<T, string>)] = static (label, tracker) => WrapLabel((Func<T, string>)label, tracker.EnsureReads());

    private Func<object, RenderTracker, object>? Find(Type type, RenderTracker tracker)
    {
        if ((BuiltIn.Get(type) ?? Get(type) ?? ByComponentClass.GetValueOrDefault(tracker.Component.GetType())?.Get(type)) is { } known)
        {
            return known;
        }

        // The items mostly come from a collection of a store that the component has just read.
        tracker.Reads?.ShowItemTypes(this);
        return Get(type);
    }

    private Func<object, RenderTracker, object>? Get(Type type) => _byType.GetValueOrDefault(type);
}
