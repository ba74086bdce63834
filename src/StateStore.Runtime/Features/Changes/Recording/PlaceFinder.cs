using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>Finds every path from the root of a tree to one of its nodes, by climbing from the node.</summary>
internal sealed class PlaceFinder(TreeTracker tracker)
{
    // Climbing needs only each collection's own type. The declared codecs come into it on the way back down.
    private readonly TrackedCodec<object> _anyNode = new(create: null, keys: null, items: null);
    private readonly ConditionalWeakTable<StateNode, ChildHints> _hints = [];
    private readonly Queue<Link> _open = new();
    private readonly List<object> _keys = [];

    public ChildHints HintsOf(StateNode collection) => _hints.GetOrAdd(collection, static _ => new());

    /// <param name="node">A member of the tree.</param>
    /// <param name="recorder">Turns keys into text.</param>
    /// <param name="passed">Gets every node on the paths.</param>
    public (List<ChangePlace> Places, Exception? Flaw) Find(StateNode node, ChangeRecorder recorder, HashSet<StateNode> passed)
    {
        var all = Climb(node, visited: null);
        var places = (all ?? Climb(node, visited: [node])!).ConvertAll(top => Descend(top, recorder, passed));
        return (places, all is null ? new JsonException("Stores refer to each other in too many ways to list every path to the one that changed.") : null);
    }

    /// <param name="node">Where to start.</param>
    /// <param name="visited">Given to find one shortest path instead of all.</param>
    /// <returns>Null if there are too many. In a web of stores their number grows exponentially.</returns>
    private List<Link>? Climb(StateNode node, HashSet<StateNode>? visited)
    {
        List<Link> tops = [];
        var stepsLeft = 1000 + (8L * tracker.MemberCount);
        _open.Clear();
        for (var link = new Link(node, null, null); link is not null; _open.TryDequeue(out link))
        {
            if (link.Node == tracker.Root)
            {
                tops.Add(link);
                continue;
            }

            // A cycle is entered somewhere, and that node has a second parent.
            var parents = tracker.ParentsOf(link.Node);
            if (visited is null && !parents.IsSingle && link.IsRepeated())
            {
                continue;
            }

            foreach (var parent in parents.Distinct())
            {
                _keys.Clear();
                _anyNode.LayoutOf(parent).Locate(parent, link.Node, parents.CountIn(parent), this, _keys);
                for (var i = 0; i < _keys.Count && visited?.Add(parent) != false; i++)
                {
                    _open.Enqueue(new(parent, _keys[i], link));
                }

                if (visited is null && (stepsLeft -= _keys.Count) < 0)
                {
                    _open.Clear();
                    return null;
                }
            }
        }

        return tops;
    }

    private static ChangePlace Descend(Link top, ChangeRecorder recorder, HashSet<StateNode> passed)
    {
        var path = new StringBuilder();
        NodeLayout layout = ((StoreNode)top.Node).Shape.Layout;
        var isTransient = false;
        for (var link = top; link.Below is { } below; link = below)
        {
            var (segment, codec) = layout.Follow(link.Key!, recorder);
            path.Append('/').Append(JsonPointer.Escape(segment));
            isTransient |= link.Key is StateJson { IsTransient: true };
            layout = codec.LayoutOf(below.Node);
            passed.Add(below.Node);
        }

        return new(path.ToString(), isTransient, layout);
    }

    /// <summary>A node on a path, with the property, key or index under which it holds the next.</summary>
    private sealed class Link(StateNode node, object? key, Link? below)
    {
        public StateNode Node => node;

        public object? Key => key;

        public Link? Below => below;

        public bool IsRepeated()
        {
            var link = below;
            while (link is not null && link.Node != node)
            {
                link = link.Below;
            }

            return link is not null;
        }
    }
}
