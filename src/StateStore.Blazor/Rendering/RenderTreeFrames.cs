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

    /// <summary>Visits the delegates and collections that child components get in the frames from <paramref name="start"/> on.</summary>
    /// <param name="builder">The builder.</param>
    /// <param name="start">The first frame.</param>
    /// <param name="tracker">Passed on to <paramref name="replace"/>.</param>
    /// <param name="replace">Gets a parameter's value and the child's type, and gives what the child gets.</param>
    public static void ReplaceParameters(RenderTreeBuilder builder, int start, RenderTracker tracker, Func<RenderTracker, object, Type, object> replace)
    {
        var all = builder.GetFrames();
        var frames = all.Array.AsSpan(start..all.Count);
        for (var i = 0; i < frames.Length; i++)
        {
            if (frames[i].FrameType != RenderTreeFrameType.Component)
            {
                continue;
            }

            for (var child = frames[i].ComponentType; i + 1 < frames.Length && frames[i + 1].FrameType == RenderTreeFrameType.Attribute; i++)
            {
                // Most are numbers or text, which are slow to test for an interface.
                if (frames[i + 1].AttributeValue is not (string or ValueType) and (Delegate or IEnumerable) and var value
                    && replace(tracker, value, child) is var replacement && replacement != value)
                {
                    SetValue(ref frames[i + 1], replacement);
                }
            }
        }
    }

    /// <summary>Takes back the frames after the first <paramref name="count"/>. Elements that were open then are open again.</summary>
    public static void Rewind(RenderTreeBuilder builder, int count)
    {
        if (CountOf(builder) != count)
        {
            Truncate(builder, count);
        }
    }

    private static void Truncate(RenderTreeBuilder builder, int count)
    {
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

    private static void SetValue(ref RenderTreeFrame parameter, object value)
    {
        var scratch = t_scratch ??= new();
        scratch.OpenComponent<Anchor>(0);
        scratch.AddComponentParameter(parameter.Sequence, parameter.AttributeName, value);
        parameter = scratch.GetFrames().Array[1];
        scratch.Clear();
    }
}
