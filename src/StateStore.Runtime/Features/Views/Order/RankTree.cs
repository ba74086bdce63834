namespace StateStore;

/// <summary>
/// Row numbers in order, where a row finds its index and an index its row in O(log n). It is a weight-balanced tree whose nodes are
/// indexed by row, so a row is removed without comparing anything: its key has usually changed by then.
/// </summary>
internal sealed class RankTree
{
    private const int None = Stage.NoRow;
    private const int Left = 0;
    private const int Right = 1;

    // The one pair of whole numbers for which a rotation or two always restore the balance (Hirai and Yamamoto).
    private const int MaxImbalance = 3;
    private const int DoubleRotationRatio = 2;

    private Node[] _nodes = [];
    private int _root = None;

    public int Count => _root == None ? 0 : SizeOf(in _nodes[_root]);

    public void Grow(int capacity) => Array.Resize(ref _nodes, capacity);

    public int IndexOf(int row)
    {
        var nodes = _nodes;
        var index = nodes[row].Sizes[Left];
        for (var parent = nodes[row].Parent; parent != None; (row, parent) = (parent, nodes[parent].Parent))
        {
            index += nodes[parent].Children[Right] == row ? nodes[parent].Sizes[Left] + 1 : 0;
        }

        return index;
    }

    public int RowAt(int index)
    {
        var row = _root;
        while (_nodes[row].Sizes[Left] is var before && before != index)
        {
            (row, index) = index < before ? (_nodes[row].Children[Left], index) : (_nodes[row].Children[Right], index - before - 1);
        }

        return row;
    }

    /// <summary>Inserts a row where the stage puts it. If comparing throws, nothing has changed.</summary>
    public void Insert(int row, Stage order)
    {
        var (parent, side) = (None, Left);
        for (var next = _root; next != None; next = _nodes[parent].Children[side])
        {
            (parent, side) = (next, order.Compare(row, next) < 0 ? Left : Right);
        }

        Attach(row, parent, side);
    }

    public void InsertAt(int index, int row)
    {
        var (parent, side) = (None, Left);
        for (var next = _root; next != None; next = _nodes[parent].Children[side])
        {
            var before = _nodes[parent = next].Sizes[Left];
            (side, index) = index <= before ? (Left, index) : (Right, index - before - 1);
        }

        Attach(row, parent, side);
    }

    public void Remove(int row)
    {
        var heir = _nodes[row].Children[Left] == None ? None : _nodes[row].Children[Right];
        if (heir == None)
        {
            Detach(row);
            return;
        }

        while (_nodes[heir].Children[Left] != None)
        {
            heir = _nodes[heir].Children[Left];
        }

        Detach(heir);
        var node = _nodes[heir] = _nodes[row];
        Hang(heir, node.Parent, SideOf(row));
        Hang(node.Children[Left], heir, Left);
        Hang(node.Children[Right], heir, Right);
    }

    /// <summary>Replaces all rows with these, in O(n).</summary>
    public void Fill(ReadOnlySpan<int> rows) => _root = Build(rows, parent: None);

    public int[] ToArray()
    {
        var rows = new int[Count];
        Copy(_root, rows);
        return rows;
    }

    private static int SizeOf(in Node node) => node.Sizes[Left] + node.Sizes[Right] + 1;

    private int Build(ReadOnlySpan<int> rows, int parent)
    {
        if (rows.IsEmpty)
        {
            return None;
        }

        var (middle, row) = (rows.Length / 2, rows[rows.Length / 2]);
        ref var node = ref _nodes[row];
        (node.Parent, node.Sizes[Left], node.Sizes[Right]) = (parent, middle, rows.Length - middle - 1);
        node.Children[Left] = Build(rows[..middle], row);
        node.Children[Right] = Build(rows[(middle + 1)..], row);
        return row;
    }

    private void Copy(int row, Span<int> target)
    {
        for (; row != None; row = _nodes[row].Children[Right])
        {
            var before = _nodes[row].Sizes[Left];
            Copy(_nodes[row].Children[Left], target[..before]);
            target[before] = row;
            target = target[(before + 1)..];
        }
    }

    private int SideOf(int row) => _nodes[row].Parent is not None and var parent && _nodes[parent].Children[Right] == row ? Right : Left;

    private void Hang(int row, int parent, int side)
    {
        (parent == None ? ref _root : ref _nodes[parent].Children[side]) = row;
        if (row != None)
        {
            _nodes[row].Parent = parent;
        }
    }

    private void Attach(int row, int parent, int side)
    {
        _nodes[row] = default;
        _nodes[row].Children[Left] = _nodes[row].Children[Right] = None;
        Hang(row, parent, side);
        Resize(parent, side, +1);
    }

    /// <summary>Takes out a row that has at most one child.</summary>
    private void Detach(int row)
    {
        var (node, side) = (_nodes[row], SideOf(row));
        Hang(node.Children[Left] == None ? node.Children[Right] : node.Children[Left], node.Parent, side);
        Resize(node.Parent, side, -1);
    }

    /// <summary>Notes that one side of a row has gained or lost a row, and restores the balance from there up.</summary>
    private void Resize(int row, int side, int change)
    {
        while (row != None)
        {
            ref var node = ref _nodes[row];
            var (parent, sideInParent) = (node.Parent, SideOf(row));
            node.Sizes[side] += change;
            var heavy = change > 0 ? side : 1 - side;
            if (node.Sizes[heavy] + 1 > MaxImbalance * (node.Sizes[1 - heavy] + 1))
            {
                ref var child = ref _nodes[node.Children[heavy]];
                if (child.Sizes[1 - heavy] + 1 >= DoubleRotationRatio * (child.Sizes[heavy] + 1))
                {
                    LiftChild(node.Children[heavy], 1 - heavy);
                }

                LiftChild(row, heavy);
            }

            (row, side) = (parent, sideInParent);
        }
    }

    private void LiftChild(int row, int side)
    {
        var child = _nodes[row].Children[side];
        Hang(child, _nodes[row].Parent, SideOf(row));
        Hang(_nodes[child].Children[1 - side], row, side);
        Hang(row, child, 1 - side);
        _nodes[row].Sizes[side] = _nodes[child].Sizes[1 - side];
        _nodes[child].Sizes[1 - side] = SizeOf(in _nodes[row]);
    }

    // A node has the sizes of both its sides, so that no step looks at a row that is off its way.
    private struct Node
    {
        public Sides Children;
        public Sides Sizes;
        public int Parent;
    }

    [InlineArray(2)]
    private struct Sides
    {
        private int _left;
    }
}
