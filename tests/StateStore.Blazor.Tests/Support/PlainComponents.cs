namespace StateStore.Blazor.Tests.Support;

/// <summary>An ordinary component whose markup the test writes.</summary>
public class Plain : ComponentBase
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Parameter]
    public Action<Plain>? Init { get; set; }

    [Inject]
    public IServiceProvider Services { get; set; } = null!;

    [CascadingParameter]
    public StoreScope? Provided { get; set; }

    public int Renders { get; private set; }

    public bool IsFrozen { get; set; }

    protected override void OnInitialized() => Init?.Invoke(this);

    protected override bool ShouldRender() => !IsFrozen;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        Renders++;
        builder.AddContent(0, ChildContent);
    }
}

/// <summary>An ordinary component that copies from an injected store as it starts, and reads it while rendering.</summary>
public sealed class Greeter : ComponentBase
{
    private string _atStart = "";

    [Inject]
    private Profile Profile { get; set; } = null!;

    protected override void OnInitialized() => _atStart = Profile.Name;

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, $"[{_atStart}] {Profile.Name}");
}

/// <summary>Asks for an item's text in its render, or else when it gets its parameters.</summary>
public sealed class Labelled<T> : ComponentBase
{
    private string _kept = "";

    [Parameter]
    public T Item { get; set; } = default!;

    [Parameter]
    public Func<T, string> Label { get; set; } = _ => "";

    [Parameter]
    public bool Keeps { get; set; }

    protected override void OnParametersSet() => _kept = Keeps ? Label(Item) : "";

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, Keeps ? _kept : Label(Item));
}

/// <summary>Copies its items when it gets its parameters.</summary>
public sealed class Joiner : ComponentBase
{
    private string _text = "";

    [Parameter]
    public IEnumerable<string> Items { get; set; } = [];

    protected override void OnParametersSet() => _text = string.Concat(Items);

    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, _text);
}

/// <summary>A component that is not a <see cref="ComponentBase"/>.</summary>
public sealed class Bare<T> : IComponent
{
    private RenderHandle _handle;

    [Parameter]
    public RenderFragment<T?>? ChildContent { get; set; }

    public void Attach(RenderHandle renderHandle) => _handle = renderHandle;

    public Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        _handle.Render(builder => builder.AddContent(0, ChildContent, default));
        return Task.CompletedTask;
    }
}
