using CsCheck;

namespace StateStore.Tests;

public class DeepWatchTests : ScopedTest
{
    [Fact]
    public void A_change_inside_a_selected_collection_counts_once_per_transaction()
    {
        var store = New<TodoStore>();
        var seen = Record(() => store.Todos);

        store.Actions.Add("a");
        Scope.Batch(() => (store.Todos[0].Done, store.Todos[0].Title) = (true, "b"));
        Scope.Batch(() => (store.Todos[0].Done, store.Todos[0].Done) = (false, true));
        RollBack(() => store.Todos.Clear());

        Assert.Equal([store.Todos, store.Todos], seen);
    }

    [Fact]
    public void A_change_made_while_the_select_was_failing_is_heard_when_it_recovers()
    {
        var (tree, isBroken) = (New<TreeNode>(), Value(false));
        var seen = Record(() => isBroken.Value ? throw new PlannedException() : tree);

        Assert.Throws<PlannedException>(() => isBroken.Value = true);
        tree.Value = 1;
        isBroken.Value = false;

        Assert.Equal([tree], seen);
    }

    [Fact]
    public void A_change_in_a_nested_store_of_another_scope_counts()
    {
        using var other = new StoreScope();
        var shared = other.Create(() => new TreeNode { Link = new TreeNode() });
        var root = New<TreeNode>();
        var calls = 0;
        using var watch = root.Watch(_ => calls++);

        root.Link = shared;
        shared.Link!.Value = 1;
        shared.Children.Add(root);
        root.Value = 1;
        root.Link = null;
        shared.Link.Value = 2;

        Assert.Equal(5, calls);
    }

    [Fact]
    public void Exactly_the_reachable_stores_count_whatever_is_shared_circular_or_rolled_back() => Seeded.ForAll(
        Gen.Select(Gen.Int[0, 6], Gen.Int[0, 5], Gen.Int[0, 5], Gen.Int[0, 3]).Array[1, 40],
        steps =>
        {
            var nodes = Enumerable.Range(0, 6).Select(_ => New<TreeNode>()).ToArray();
            var calls = 0;
            using var watch = nodes[0].Watch(_ => calls++);
            foreach (var (kind, from, to, fate) in steps)
            {
                if (fate == 0)
                {
                    RollBack(() => Rewire(kind, nodes[from], nodes[to]));
                }
                else
                {
                    Rewire(kind, nodes[from], nodes[to]);
                }

                var reachable = Reachable(nodes[0]);
                foreach (var node in nodes)
                {
                    calls = 0;
                    node.Value++;
                    Assert.Equal(reachable.Contains(node) ? 1 : 0, calls);
                }
            }
        });

    private static void Rewire(int kind, TreeNode from, TreeNode to)
    {
        Action[] edits =
        [
            () => from.Link = to,
            () => from.Link = null,
            () => from.Children.Add(to),
            () => from.Children.Remove(to),
            () => from.Named["key"] = to,
            () => _ = from.Marked.Add(to) || from.Marked.Remove(to),
            () => from.GetScope().Batch(() =>
            {
                from.Children.Clear();
                from.Named.Clear();
            }),
        ];
        edits[kind]();
    }

    private static HashSet<TreeNode> Reachable(TreeNode root)
    {
        HashSet<TreeNode> found = [];
        var pending = new Stack<TreeNode?>([root]);
        while (pending.TryPop(out var node))
        {
            if (node is not null && found.Add(node))
            {
                node.Children.Concat(node.Named.Values).Concat(node.Marked).Append(node.Link).ToList().ForEach(pending.Push);
            }
        }

        return found;
    }
}
