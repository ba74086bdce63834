using Mirror;

namespace ExtensionSamples.Tests;

public sealed class MirrorTests : IDisposable
{
    private readonly Peer _left;
    private readonly Peer _right;

    public MirrorTests() => (_left, _right) = Peer.Connect();

    public void Dispose()
    {
        _left.Dispose();
        _right.Dispose();
    }

    [Fact]
    public void A_change_crosses_once_and_is_no_step_on_the_other_side()
    {
        _left.Notes.Lines.Add("milk");

        Assert.Equal((1, 0), (_right.CatchUp(), _left.CatchUp()));
        Assert.Equal(["milk"], _right.Notes.Lines);
        Assert.Equal((true, false), (_left.History.CanUndo, _right.History.CanUndo));
    }

    [Fact]
    public void Each_side_undoes_and_redoes_only_its_own_edits()
    {
        Do(() => _left.Notes.Lines.Add("milk"), "Untitled: milk");
        Do(() => _right.Notes.Lines.Insert(0, "tea"), "Untitled: tea, milk");
        Do(() => _right.Notes.Title = "Shopping", "Shopping: tea, milk");
        Do(() => _left.History.Undo(), "Shopping: tea");
        Assert.False(_left.History.CanUndo);

        Do(() => _right.History.Undo(), "Untitled: tea");
        Do(() => _left.History.Redo(), "Untitled: tea, milk");
        Do(() => _right.History.Undo(), "Untitled: milk");
    }

    [Fact]
    public void What_a_listener_writes_in_answer_to_the_peer_is_sent()
    {
        using var counting = _right.Notes.Watch(notes => notes.Lines.Count, count => _right.Notes.Title = $"{count} line");

        Do(() => _left.Notes.Lines.Add("milk"), "1 line: milk");
    }

    private void Do(Action edit, string expected)
    {
        edit();
        _right.CatchUp();
        _left.CatchUp();

        Assert.Equal((expected, expected, 0), (_left.Notes.ToString(), _right.Notes.ToString(), _right.CatchUp()));
    }
}
