namespace StateStore;

/// <summary>Which of one side's rows or properties is which of the original's, and so what that side added, removed and moved.</summary>
internal sealed class Alignment
{
    public const int None = -1;

    private readonly List<Part> _original;
    private readonly int[] _toOriginal;
    private readonly int[] _fromOriginal;
    private readonly HashSet<int> _guesses = [];
    private bool[]? _isInPlace;

    private Alignment(List<Part> original, List<Part> items)
    {
        (_original, Items) = (original, items);
        _toOriginal = [.. Enumerable.Repeat(None, items.Count)];
        _fromOriginal = [.. Enumerable.Repeat(None, original.Count)];
    }

    public List<Part> Items { get; }

    /// <summary>How many rows it added or moved.</summary>
    public int ChangeCount => Items.Count - IsInPlace.Count(isInPlace => isInPlace);

    public bool HasRemoved => _fromOriginal.Contains(None);

    // By the original's index. The longest run that kept its order counts as staying, and the rest as moved.
    private bool[] IsInPlace => _isInPlace ??= FindInPlace();

    public static Alignment ByName(List<Part> original, List<Part> items) => new Alignment(original, items).Pair(part => part.Name, comparer: null);

    public static Alignment ByPosition(List<Part> original, List<Part> items) => new Alignment(original, items).Pair(_ => "", comparer: null);

    /// <param name="original">The rows that it started from.</param>
    /// <param name="items">The rows that it has.</param>
    /// <param name="idOf">Gives null for a row that has no id of its own.</param>
    /// <param name="mayHaveEdits">Whether a row without an id that looks like a missing one may be that one, edited.</param>
    public static Alignment ByRow(List<Part> original, List<Part> items, Func<Part, string?> idOf, bool mayHaveEdits)
    {
        var alignment = new Alignment(original, items);
        alignment.PairEqualEnds();
        alignment.Pair(idOf, comparer: null).Pair(part => idOf(part) is null ? part : null, Part.ByContent);
        if (mayHaveEdits && alignment.HasRemoved)
        {
            var titles = original.Where(part => idOf(part) is null).Select(part => part.Title).OfType<string>().CountBy(title => title).ToDictionary();
            alignment.Pair(part => idOf(part) is null && part.Title is { } title && titles.GetValueOrDefault(title) == 1 ? title : null, comparer: null);
            alignment.PairSimilar(idOf);
        }

        return alignment;
    }

    public int OriginalOf(int index) => _toOriginal[index];

    /// <summary>What has become of an original row. Null if it was removed.</summary>
    public Part? Successor(int original) => _fromOriginal[original] == None ? null : Items[_fromOriginal[original]];

    public int IndexOf(int original) => _fromOriginal[original];

    public bool HasMoved(int original) => _fromOriginal[original] != None && !IsInPlace[original];

    /// <summary>Whether the successor may as well be a new row in the place of a removed one.</summary>
    public bool IsGuess(int original) => _guesses.Contains(original);

    private static bool AreSimilar(Part left, Part right)
    {
        if (!left.HasShapeOf(right))
        {
            return false;
        }

        var values = left.Children.Where(child => child.Name is not null).ToDictionary(child => child.Name!);
        var equal = right.Children.Count(child => child.Name is not null && values.GetValueOrDefault(child.Name)?.Is(child) == true);
        return left.IsArray || left.IsDictionary || equal >= Math.Max(left.Children.Count, right.Children.Count) / 2;
    }

    private void Link(int original, int index) => (_fromOriginal[original], _toOriginal[index]) = (index, original);

    // This keeps equal rows from trading places, and spares a long list with few changes from being looked into.
    private void PairEqualEnds()
    {
        var (start, shorter) = (0, Math.Min(_original.Count, Items.Count));
        for (; start < shorter && _original[start].Is(Items[start]); start++)
        {
            Link(start, start);
        }

        for (var back = 1; back <= shorter - start && _original[^back].Is(Items[^back]); back++)
        {
            Link(_original.Count - back, Items.Count - back);
        }
    }

    private Alignment Pair<TKey>(Func<Part, TKey?> keyOf, IEqualityComparer<TKey>? comparer)
        where TKey : class
    {
        Dictionary<TKey, Queue<int>> free = new(comparer);
        for (var i = 0; i < _original.Count; i++)
        {
            if (_fromOriginal[i] == None && keyOf(_original[i]) is { } key)
            {
                (free.GetValueOrDefault(key) ?? (free[key] = new(1))).Enqueue(i);
            }
        }

        for (var i = 0; i < Items.Count && free.Count > 0; i++)
        {
            if (_toOriginal[i] == None && keyOf(Items[i]) is { } key && free.TryGetValue(key, out var rows) && rows.TryDequeue(out var row))
            {
                Link(row, i);
            }
        }

        return this;
    }

    // A new row is compared with the missing ones just after its predecessor.
    private void PairSimilar(Func<Part, string?> idOf)
    {
        const int MaxTries = 8;
        for (var (i, next) = (0, 0); i < Items.Count; i++)
        {
            for (var row = next; _toOriginal[i] == None && row < Math.Min(_original.Count, next + MaxTries) && _fromOriginal[row] == None; row++)
            {
                if (idOf(Items[i]) is null && idOf(_original[row]) is null && AreSimilar(_original[row], Items[i]))
                {
                    Link(row, i);
                    _guesses.Add(row);
                }
            }

            next = _toOriginal[i] == None ? next : _toOriginal[i] + 1;
        }
    }

    private bool[] FindInPlace()
    {
        List<int> ends = [];
        var before = new int[_original.Count];
        foreach (var row in _toOriginal.Where(row => row != None))
        {
            var length = ends.Count == 0 || ends[^1] < row ? ends.Count : ~ends.BinarySearch(row);
            before[row] = length == 0 ? None : ends[length - 1];
            if (length == ends.Count)
            {
                ends.Add(row);
            }
            else
            {
                ends[length] = row;
            }
        }

        var isInPlace = new bool[_original.Count];
        for (var row = ends.Count == 0 ? None : ends[^1]; row != None; row = before[row])
        {
            isInPlace[row] = true;
        }

        return isInPlace;
    }
}
