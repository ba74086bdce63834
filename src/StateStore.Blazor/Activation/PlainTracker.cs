namespace StateStore.Blazor;

/// <summary>Tracks a component that knows nothing of stores, by standing in for the fragment that Blazor renders it with.</summary>
internal sealed class PlainTracker : RenderTracker
{
    private readonly ComponentBase _component;
    private readonly ComponentScope _page;
    private readonly RenderFragment _markup;
    private bool _hasJoined;

    private PlainTracker(ComponentBase component, ComponentScope page, RenderFragment markup) => (_component, _page, _markup) = (component, page, markup);

    public override ComponentBase Component => _component;

    public override ComponentScope Page => _page;

    public override StoreScope Scope => _page.Scope;

    public static void Attach(ComponentBase component, ComponentScope page)
    {
        ref var fragment = ref ComponentAccess.RenderFragmentOf(component);
        fragment = new PlainTracker(component, page, fragment).Render;
    }

    public override void Fail(Exception error) => _ = ComponentAccess.DispatchExceptionAsync(_component, error);

    // Its ShouldRender may refuse, and nothing would tell.
    protected override void AskBlazorToRender()
    {
        Rearm();
        ComponentAccess.StateHasChanged(_component);
    }

    protected override void Track(in Piece piece, bool isAddition)
    {
        if (isAddition)
        {
            ReadTracker.TrackMoreIfRead(piece, Run, TrackerOf);
            InitializeNewStores();
        }
        else if (!ReadTracker.TrackIfRead(piece, Run, TrackerOf))
        {
            Reads?.Track(static () => { });
        }

        static void Run(Piece piece) => piece.Run();

        static ReadTracker TrackerOf(Piece piece) => piece.Tracker.EnsureReads();
    }

    private void Render(RenderTreeBuilder builder)
    {
        // The first time, those are the stores that it was injected with. The second time, those that its markup asked for.
        InitializeNewStores();
        Render(builder, _markup);
        InitializeNewStores();

        var needsDispatcher = false;
        if (!_hasJoined && _page.HasStores)
        {
            _hasJoined = true;
            needsDispatcher = _page.Queue is not ({ IsInteractive: true } or { HasProbe: true });
            _page.HandOff.Add(this);
        }

        AddAnchorIfNeeded(builder, needsDispatcher);
        _page.Queue?.JoinBatch();
    }

    private void InitializeNewStores()
    {
        if (_page.HasNewStores)
        {
            WaitFor(_page.InitializeNewStoresWithin());
        }
    }
}
