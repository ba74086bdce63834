using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Components.HtmlRendering.Infrastructure;
using Microsoft.AspNetCore.Components.Infrastructure;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.Logging.Abstractions;

namespace StateStore.Blazor.Tests.Support;

/// <summary>One side of a page load: a container scope and a static renderer, in which all that is inside a <see cref="Card"/> has a render mode.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "BL0006", Justification = "This is a renderer.")]
public sealed class Visit : StaticHtmlRenderer
{
    private readonly ComponentStatePersistenceManager _manager;
    private readonly IComponentRenderMode _mode;

    public Visit(IServiceProvider scope, IComponentRenderMode mode)
        : base(scope, NullLoggerFactory.Instance) => (_manager, _mode) = (scope.GetRequiredService<ComponentStatePersistenceManager>(), mode);

    public static IServiceCollection Services() => new ServiceCollection()
        .AddScoped(_ => new ComponentStatePersistenceManager(NullLogger<ComponentStatePersistenceManager>.Instance))
        .AddScoped(services => services.GetRequiredService<ComponentStatePersistenceManager>().State);

    /// <returns>The HTML as first rendered, and as it is sent.</returns>
    public async Task<(string First, string Final)> RenderAsync(RenderFragment content, PageState? received = null)
    {
        await _manager.RestoreStateAsync(received ?? new(_mode));
        return await Dispatcher.InvokeAsync(async () =>
        {
            var root = BeginRenderingComponent(typeof(LayoutView), ParameterView.FromDictionary(new Dictionary<string, object?> { ["ChildContent"] = content }));
            var first = Text(root.ToHtmlString());
            await root.QuiescenceTask;
            return (first, Text(root.ToHtmlString()));
        });
    }

    /// <summary>An enhanced navigation, in Blazor's order: the new component is injected, its page's state arrives, and it renders.</summary>
    /// <returns>The HTML as first rendered.</returns>
    public Task<string> NavigateAsync(Type type, PageState received) => Dispatcher.InvokeAsync(async () =>
    {
        var page = InstantiateComponent(type);
        await _manager.RestoreStateAsync(received, RestoreContext.ValueUpdate);
        var root = BeginRenderingComponent(page, ParameterView.Empty);
        var first = Text(root.ToHtmlString());
        await root.QuiescenceTask;
        return first;
    });

    /// <summary>Whether components hear of their renders, as they do in a circuit.</summary>
    public bool IsInteractive { get; init; }

    public async Task<PageState> PersistAsync(IComponentRenderMode target)
    {
        var state = new PageState(target);
        await _manager.PersistStateAsync(state, this);
        return state;
    }

    protected override Task UpdateDisplayAsync(in RenderBatch renderBatch) => IsInteractive ? Task.CompletedTask : base.UpdateDisplayAsync(renderBatch);

    protected override IComponentRenderMode? GetComponentRenderMode(IComponent component)
    {
        var state = GetComponentState(component);
        while (state is { Component: not Card })
        {
            state = state.ParentComponentState;
        }

        return state is null ? null : _mode;
    }

    private static string Text(string html) => html.Replace("<section class=\"card\">", "").Replace("</section>", "");
}

/// <summary>What a page carries for one render mode.</summary>
public sealed class PageState(IComponentRenderMode target) : IPersistentComponentStateStore
{
    public Dictionary<string, byte[]> Entries { get; private set; } = [];

    /// <summary>What someone who decodes the page can read.</summary>
    public string Decoded => string.Concat(Entries.Values.Select(json =>
        JsonElement.Parse(json).TryGetBytesFromBase64(out var bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.UTF8.GetString(json)));

    /// <summary>Changes the stores' JSON, as another version of the app might have written it. Both texts must be as long.</summary>
    public void Replace(string text, string replacement) => Entries = Entries.ToDictionary(entry => entry.Key, entry => JsonSerializer.SerializeToUtf8Bytes(
        Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(JsonElement.Parse(entry.Value).GetBytesFromBase64()).Replace(text, replacement))));

    public bool SupportsRenderMode(IComponentRenderMode renderMode) => renderMode.GetType() == target.GetType();

    public Task<IDictionary<string, byte[]>> GetPersistedStateAsync() => Task.FromResult<IDictionary<string, byte[]>>(new Dictionary<string, byte[]>(Entries));

    public Task PersistStateAsync(IReadOnlyDictionary<string, byte[]> state)
    {
        Entries = new(state);
        return Task.CompletedTask;
    }
}
