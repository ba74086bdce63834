namespace StateStore.Blazor;

/// <summary>
/// Gives the components inside it their own instances of scoped stores, in a scope that ends when it is removed.
/// A <see cref="StoreComponent"/> gets them with <c>GetStore</c>, and any other component from a cascading <see cref="StoreScope"/>.
/// </summary>
/// <remarks>
/// A provided store gets the nearest stores in its constructor. The app's middleware, its <c>OnCreated</c> callbacks and the reset for another user apply
/// to it. Errors of its listeners go to the nearest error boundary.
/// </remarks>
public sealed class StoreProvider : ComponentBase, IAsyncDisposable
{
    private ComponentScope? _stores;
    private ExecutionContext? _context;
    private Task _leaving = Task.CompletedTask;
    private bool _wasKeepAlive;

    /// <summary>
    /// Providers with equal keys and the same outer scope share their stores, for as long as one of them is there. When the key changes,
    /// the content starts afresh. Only stores under a string, number, enum or Guid key pass from prerendering to the interactive side.
    /// </summary>
    [Parameter]
    public object? Key { get; set; }

    /// <summary>
    /// Whether the stores outlast the last provider with this <see cref="Key"/>, to be there when one is shown again. They then end with the scope
    /// around the provider, or when the scope that <see cref="StoreProviderExtensions.FindProviderScope"/> gives is disposed.
    /// </summary>
    [Parameter]
    public bool KeepAlive { get; set; }

    /// <summary>The store types to provide. The others come from further out. The default is all but those registered as singleton or transient. It is read when the scope begins.</summary>
    [Parameter]
    public IReadOnlyList<Type>? Stores { get; set; }

    /// <summary>The content.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Inject]
    private IServiceProvider Services { get; set; } = null!;

    [CascadingParameter]
    private ComponentScope? Outer { get; set; }

    async ValueTask IAsyncDisposable.DisposeAsync()
    {
        Leave();
        await _leaving;
    }

    /// <inheritdoc/>
    protected override void OnParametersSet()
    {
        _context = ExecutionContext.Capture();
        if (KeepAlive && Key is null)
        {
            throw new InvalidOperationException("A StoreProvider with KeepAlive needs a Key, by which its stores are found again.");
        }

        if (_stores is not { Scope.IsDisposed: false } || !Equals(_stores.Key, Key))
        {
            Enter();
        }
        else if (_wasKeepAlive && !KeepAlive)
        {
            _stores.SetKept(false);
        }

        _wasKeepAlive = KeepAlive;
        if (KeepAlive)
        {
            _stores!.SetKept(true);
        }
    }

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder) => Cascade(builder, _stores!, inner => Cascade(inner, _stores!.Scope, ChildContent));

    private static void Cascade<T>(RenderTreeBuilder builder, T value, RenderFragment? content)
    {
        builder.OpenComponent<CascadingValue<T>>(0);
        builder.SetKey(value);
        builder.AddComponentParameter(1, nameof(CascadingValue<>.Value), value);
        builder.AddComponentParameter(2, nameof(CascadingValue<>.IsFixed), true);
        builder.AddComponentParameter(3, nameof(CascadingValue<>.ChildContent), content);
        builder.CloseComponent();
    }

    // The old content is still there, and a provider with the same key may yet appear further down in this very render.
    private static async Task LeaveAfterRenderAsync(ComponentScope stores, Task earlier)
    {
        await Task.Yield();
        stores.Leave();
        await earlier;
    }

    private void Enter()
    {
        if (Stores?.FirstOrDefault(type => !typeof(IStore).IsAssignableFrom(type)) is { } other)
        {
            throw new InvalidOperationException($"A StoreProvider can't provide {other}, which is not a store. Mark it [Store], or take it out of Stores.");
        }

        Leave();
        _stores = (Outer ?? ComponentScope.OfPage(Services) ?? throw ComponentScope.Missing(GetType())).Enter(Key, Stores);
        _stores.Scope.OnError += Fail;
    }

    private void Leave()
    {
        if (Interlocked.Exchange(ref _stores, null) is { } stores)
        {
            stores.Scope.OnError -= Fail;
            _leaving = LeaveAfterRenderAsync(stores, _leaving);
        }
    }

    private void Fail(Exception error) => UserContext.Run(_context, () => DispatchExceptionAsync(error));
}
