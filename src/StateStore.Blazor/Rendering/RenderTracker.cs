using System.Collections;

namespace StateStore.Blazor;

/// <summary>
/// Tracks what one component read in its last render, and what other components have read since then by running the content it gave them.
/// </summary>
internal sealed class RenderTracker(StoreComponent owner, StoreScope scope) : IDisposable
{
    public ReadTracker Reads { get; } = new(scope, owner.ScheduleRender, $"the render of {owner.GetType().Name}");

    /// <summary>Runs the component's own render, whose reads replace all earlier ones.</summary>
    public void Render(RenderTreeBuilder builder, RenderFragment content) => Build(builder, content, Reads.Track);

    /// <summary>Runs content that the component gave to another, as part of that one's render.</summary>
    public void RenderContent(RenderTreeBuilder builder, RenderFragment content)
    {
        if (ReadTracker.Current is not null)
        {
            // That one tracks its reads, and can show a change without the help of this one.
            content(builder);
            return;
        }

        var start = RenderTreeFrames.CountOf(builder);
        try
        {
            Build(builder, content, Reads.TrackMore);
        }
        catch (ScopeDeadlockException)
        {
            // The render began inside an action, whose gates it can't give up.
            RenderTreeFrames.Rewind(builder, start);
            owner.RequestRender();
        }
    }

    public void DependOn(IEnumerable trackedCollection) => Reads.TrackMore(() => (trackedCollection.GetEnumerator() as IDisposable)?.Dispose());

    /// <summary>For reads that can't be seen: depends on every change in the scopes that the component has to do with.</summary>
    public void DependOnEverything() => Reads.TrackAnyChange(owner.LocalScope ?? scope);

    public void Dispose() => Reads.Dispose();

    private void Build(RenderTreeBuilder builder, RenderFragment content, Action<Action> track)
    {
        var start = RenderTreeFrames.CountOf(builder);
        track(() =>
        {
            // After giving way in a deadlock, this runs again.
            RenderTreeFrames.Rewind(builder, start);
            content(builder);
        });
        RenderTreeFrames.TrackParameters(builder, start, this);
    }
}
