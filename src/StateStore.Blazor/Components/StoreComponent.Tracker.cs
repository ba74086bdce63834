namespace StateStore.Blazor;

// How the component is tracked: from the start of each render, which may not write state.
public abstract partial class StoreComponent
{
    private sealed class Tracker(StoreComponent owner) : RenderTracker
    {
        public override ComponentBase Component => owner;

        public override ComponentScope? Page => owner._stores?.Page;

        public override StoreScope Scope => owner.Scope;

        public override StoreScope InnermostScope => owner._localStores?.Scope ?? Scope;

        public void Render(RenderTreeBuilder builder)
        {
            Render(builder, owner.BuildRenderTree);
            AddAnchorIfNeeded(builder, isWanted: true);
        }

        public void ClaimNamedTemplates()
        {
            if (NamedTemplates.AreWaiting)
            {
                NamedTemplates.MoveTo(Handouts.Wrappers);
            }
        }

        public override void OnRemoved()
        {
            owner._isRemoved = true;
            base.OnRemoved();
            owner.ReleaseStores();
        }

        public override void Fail(Exception error) => owner.Fail(error);

        protected override void AskBlazorToRender() => owner.AskBlazorToRender();

        protected override void Track(in Piece piece, bool isAddition)
        {
            if (isAddition)
            {
                EnsureReads().TrackMore(piece.Run);
            }
            else
            {
                EnsureReads().Track(piece.Run);
                ClaimNamedTemplates();
            }
        }

        protected override void StopTracking()
        {
            base.StopTracking();
            owner.StopWatching();
        }
    }
}
