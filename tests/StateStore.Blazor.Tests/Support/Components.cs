namespace StateStore.Blazor.Tests.Support;

/// <summary>A store component whose markup the test writes.</summary>
public class View : StoreComponent
{
    [Parameter]
    public RenderFragment<View>? ChildContent { get; set; }

    [Parameter]
    public Action<View>? Init { get; set; }

    public int Renders { get; private set; }

    public bool IsFrozen { get; set; }

    public StoreScope StoreScope => Scope;

    public static void TrackTemplates<T>() => TrackTemplatesOf<T>();

    public T Get<T>(object? key = null)
        where T : class, IStore => GetStore<T>(key);

    public T Local<T>()
        where T : class, IStore => CreateLocalStore<T>();

    public void Listen<T>(Func<T> select, Action<T> listener) => Watch(select, listener);

    public void Refresh() => StateHasChanged();

    protected override void OnInitialized()
    {
        // Otherwise every view inside a view would make the outer one depend on everything.
        TrackTemplatesOf<View>();
        Init?.Invoke(this);
    }

    protected override bool ShouldRender() => !IsFrozen;

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        Renders++;
        builder.AddContent(0, ChildContent, this);
    }
}

public sealed class DisposableView : View, IDisposable
{
    public bool IsDisposed { get; private set; }

    public void Dispose() => IsDisposed = true;
}

public sealed class AsyncDisposableView : View, IAsyncDisposable
{
    public ValueTask DisposeAsync() => default;
}

/// <summary>Stands for another library's component, which knows nothing of stores.</summary>
public sealed class Card : ComponentBase
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Parameter]
    public bool StartsClosed { get; set; }

    public bool? IsOpen { get; private set; }

    public Task ShowAsync(bool isOpen) => InvokeAsync(() =>
    {
        IsOpen = isOpen;
        StateHasChanged();
    });

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        builder.OpenElement(0, "section");
        builder.AddAttribute(1, "class", "card");
        builder.AddContent(2, IsOpen ?? !StartsClosed ? ChildContent : null);
        builder.CloseElement();
    }
}

/// <inheritdoc cref="Card"/>
public sealed class Repeat<T> : ComponentBase
{
    [Parameter]
    public IEnumerable<T> Items { get; set; } = [];

    [Parameter]
    public RenderFragment<T>? ChildContent { get; set; }

    protected override void BuildRenderTree(RenderTreeBuilder builder)
    {
        foreach (var item in Items)
        {
            builder.AddContent(0, ChildContent, item);
        }
    }
}
