namespace StateStore.Tests.Json;

/// <summary>Seeded writes of every kind to a <see cref="Board"/>, with rows that are shared, removed, changed while out and put back.</summary>
public sealed class RandomEdits(Board root, int seed)
{
    private readonly Random _random = new(seed);
    private readonly List<Note> _notes = [];
    private int _lastId;

    /// <summary>A failure names its seed.</summary>
    public static void ForSeeds(int count, Action<int> check) => Assert.All(Enumerable.Range(0, count), check);

    public int Next(int bound) => _random.Next(bound);

    /// <summary>One action of a few writes. It may fail, and may contain a nested action that fails.</summary>
    public void Act() => RunAndMaybeFail(() =>
    {
        for (var count = 1 + Next(5); count > 0; count--)
        {
            if (Next(8) == 0)
            {
                RunAndMaybeFail(Write);
            }
            else
            {
                Write();
            }
        }
    });

    public void Write()
    {
        var board = root.Child is { } child && Next(4) == 0 ? child : root;
        var (notes, key) = (board.Notes, Pick("a", "b/c", "~d", "é"));
        Action[] writes =
        [
            () => board.Name = key,
            () => board.Budget = Next(3),
            () => SomeNote().Stars = Next(3),
            () => SomeNote().Stars = Next(3),
            () => SomeNote().Text = key,
            () => SomeNote().IsOpen ^= true,
            () => SomeNote().Pin = key,
            () => notes.Insert(Next(notes.Count + 1), SomeNote()),
            () => notes.AddRange([SomeNote(), SomeNote()]),
            () => At(notes, notes.RemoveAt),
            () => At(notes, index => notes[index] = SomeNote()),
            () => At(notes, index => notes.Move(index, Next(notes.Count))),
            () => notes.RemoveAll(note => note.Stars == 1),
            () => notes.Sort((left, right) => left.Stars - right.Stars),
            () => Pick<Action>(notes.Clear, board.ByName.Clear, board.Tags.Clear, board.Numbers.Clear)(),
            () => board.ByName[key] = SomeNote(),
            () => board.ByName.Remove(key),
            () => board.Tags.Add(key),
            () => board.Tags.Remove(key),
            () => board.Numbers.Insert(Next(board.Numbers.Count + 1), Next(3)),
            () => At(board.Numbers, board.Numbers.RemoveAt),
            () => board.Numbers = [Next(3)],
            () => board.Items.Insert(Next(board.Items.Count + 1), new Item(++_lastId)),
            () => At(board.Items, index => board.Items[index].Name = key),
            () => board.Selected = Next(4) == 0 ? null : SomeNote(),
            () => board.Hovered = SomeNote(),
            () => board.Plain = [Next(3), Next(3)],
            () => root.Child = Next(3) == 0 ? null : new Board { Selected = SomeNote() },
        ];
        Pick(writes)();
    }

    private void RunAndMaybeFail(Action body)
    {
        try
        {
            root.Actions.Run(_ =>
            {
                body();
                if (Next(8) == 0)
                {
                    throw new TimeoutException();
                }
            });
        }
        catch (TimeoutException)
        {
            // The point is the rollback.
        }
    }

    private T Pick<T>(params T[] choices) => choices[Next(choices.Length)];

    private void At<T>(StoreList<T> list, Action<int> write)
    {
        if (list.Count > 0)
        {
            write(Next(list.Count));
        }
    }

    private Note SomeNote()
    {
        if (_notes.Count == 0 || Next(4) == 0)
        {
            _notes.Add(new Note { Text = $"note {_notes.Count}" });
            return _notes[^1];
        }

        return _notes[Next(_notes.Count)];
    }
}
