using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>Finds every path from the root of a tree to one of its nodes, by climbing from the node.</summary>
internal sealed class PlaceFinder(StateTree tree)
{
    // Climbing needs only each collection's own type. The declared codecs come into it on the way back down.
    private readonly TrackedCodec<object> _anyNode = new(create: null, keys: null, items: null);
    private readonly ConditionalWeakTable<StateNode, ChildHints> _hints = [];
    private readonly Queue<Hop> _open = new();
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
    private List<Hop>? Climb(StateNode node, HashSet<StateNode>? visited)
    {
        List<Hop> tops = [];
        var stepsLeft = 1000 + (8L * tree.MemberCount);
        _open.Clear();
        for (var hop = new Hop(node, null, null); hop is not null; _open.TryDequeue(out hop))
        {
            if (hop.Node == tree.Root)
            {
                tops.Add(hop);
                continue;
            }

            // A cycle is entered somewhere, and that node has a second parent.
            var parents = tree.ParentsOf(hop.Node);
            if (visited is null && !parents.IsSingle && hop.IsRepeated())
            {
                continue;
            }

            foreach (var parent in parents.Distinct())
            {
                _keys.Clear();
                _anyNode.LayoutOf(parent).Locate(parent, hop.Node, parents.CountIn(parent), this, _keys);
                for (var i = 0; i < _keys.Count && visited?.Add(parent) != false; i++)
                {
                    _open.Enqueue(new(parent, _keys[i], hop));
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

    private static ChangePlace Descend(Hop top, ChangeRecorder recorder, HashSet<StateNode> passed)
    {
        var path = new StringBuilder();
        NodeLayout layout = ((StoreNode)top.Node).Shape.Layout;
        var isTransient = false;
        for (var hop = top; hop.Below is { } below; hop = below)
        {
            var (segment, codec) = layout.Follow(hop.Key!, recorder);
            path.Append('/').Append(JsonPointer.Escape(segment));
            isTransient |= hop.Key is StateJson { IsTransient: true };
            layout = codec.LayoutOf(below.Node);
            passed.Add(below.Node);
        }

        return new(path.ToString(), isTransient, layout);
    }

    /// <summary>A node on a path, with the property, key or index under which it holds the next.</summary>
    private sealed class Hop(StateNode node, object? key, Hop? below)
    {
        public StateNode Node => node;

        public object? Key => key;

        public Hop? Below => below;

        public bool IsRepeated()
        {
            var hop = below;
            while (hop is not null && hop.Node != node)
            {
                hop = hop.Below;
            }

            return hop is not null;
        }
    }
}
