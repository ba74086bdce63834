using System.ComponentModel.DataAnnotations;

namespace LiveBoard;

[Store]
internal sealed partial class Note
{
    public partial string Text { get; set; } = "";

    public partial int Votes { get; set; }
}

[Store]
internal sealed partial class Board
{
    private const int MaxNotes = 100;
    private const int MaxTextLength = 10_000;

    public partial StoreDictionary<int, Note> Notes { get; } = [];

    public partial int LastId { get; private set; }

    [Action]
    private int Add(string text)
    {
        if (Notes.Count == MaxNotes)
        {
            throw new ValidationException($"The board is full. It holds {MaxNotes} notes.");
        }

        Notes[++LastId] = new Note { Text = Checked(text) };
        return LastId;
    }

    [Action]
    private bool Edit(int id, string text) => Change(id, note => note.Text = Checked(text));

    [Action]
    private bool Vote(int id) => Change(id, note => note.Votes++);

    [Action]
    private bool Remove(int id) => Notes.Remove(id);

    private static string Checked(string text) => string.IsNullOrWhiteSpace(text) || text.Length > MaxTextLength
        ? throw new ValidationException($"A note needs a text of 1 to {MaxTextLength} characters.")
        : text;

    private bool Change(int id, Action<Note> change)
    {
        if (!Notes.TryGetValue(id, out var note))
        {
            return false;
        }

        change(note);
        return true;
    }
}
