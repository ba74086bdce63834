using System.Collections;
using Microsoft.AspNetCore.Components.RenderTree;

namespace StateStore.Blazor;

/// <summary>All that looks at or changes a render tree after it was written.</summary>
[SuppressMessage("Usage", "BL0006", Justification = "Blazor offers no other way to reach child content, or to take back part of a render.")]
internal static class RenderTreeFrames
{
    // Only a builder can make a frame.
    [ThreadStatic]
    private static RenderTreeBuilder? t_scratch;

    public static int CountOf(RenderTreeBuilder builder) => builder.GetFrames().Count;

    /// <summary>Makes the tracker depend on what child components will read through the parameters in the frames from <paramref name="start"/> on.</summary>
    public static void TrackParameters(RenderTreeBuilder builder, int start, RenderTracker tracker)
    {
        var frames = builder.GetFrames();
        Type? child = null;
        var hasHiddenReads = false;
        foreach (ref var frame in frames.Array.AsSpan(start..frames.Count))
        {
            if (frame.FrameType != RenderTreeFrameType.Attribute)
            {
                child = frame.FrameType == RenderTreeFrameType.Component ? frame.ComponentType : null;
            }
            else if (child is not null)
            {
                hasHiddenReads |= !TryTrack(ref frame, child, tracker);
            }
        }

        if (hasHiddenReads)
        {
            tracker.DependOnEverything();
        }
    }

    /// <summary>Takes back the frames after the first <paramref name="count"/>. Elements that were open then are open again.</summary>
    public static void Rewind(RenderTreeBuilder builder, int count)
    {
        if (CountOf(builder) == count)
        {
            return;
        }

        // The builder can only be cleared whole. It knows open frames by position alone, so stand-ins restore its state.
        var kept = builder.GetFrames().Array[..count];
        builder.Clear();
        foreach (var frame in kept)
        {
            if (frame is { FrameType: RenderTreeFrameType.Element, ElementSubtreeLength: 0 } or { FrameType: RenderTreeFrameType.Region, RegionSubtreeLength: 0 })
            {
                builder.OpenRegion(0);
            }
            else
            {
                builder.AddContent(0, "");
            }
        }

        kept.CopyTo(builder.GetFrames().Array, 0);
    }

    private static bool TryTrack(ref RenderTreeFrame parameter, Type child, RenderTracker tracker)
    {
        switch (parameter.AttributeValue)
        {
            case RenderFragment content:
                SetValue(ref parameter, Track(content, tracker));
                return true;
            case Delegate template when Templates.IsTemplate(template):
                var tracked = Templates.Track(template, tracker);
                SetValue(ref parameter, tracked ?? template);
                return tracked is not null;
            case ITrackedCollection and IEnumerable collection when !child.IsSubclassOf(typeof(StoreComponent)):
                tracker.DependOn(collection);
                return true;
            case IEnumerable and (IEnumerator or IQueryProvider):
                // A LINQ query or an iterator, which reads its source only when the child runs it.
                return child.IsSubclassOf(typeof(StoreComponent));
            default:
                return true;
        }
    }

    private static RenderFragment Track(RenderFragment content, RenderTracker tracker) => builder => tracker.RenderContent(builder, content);

    private static void SetValue(ref RenderTreeFrame parameter, object value)
    {
        var scratch = t_scratch ??= new();
        scratch.OpenComponent<Anchor>(0);
        scratch.AddComponentParameter(parameter.Sequence, parameter.AttributeName, value);
        parameter = scratch.GetFrames().Array[1];
        scratch.Clear();
    }
}
