using System.ComponentModel.DataAnnotations;
using StateStore.Testing;

namespace LiveBoard.Tests;

public sealed class BoardTests : IDisposable
{
    private readonly StoreTest _test = new();
    private readonly Board _board;

    public BoardTests()
    {
        _board = _test.Create(() => new Board());
        _board.Actions.Add("First");
    }

    public void Dispose() => _test.Dispose();

    [Fact]
    public void An_id_is_never_used_twice()
    {
        _test.Expect(() => _board.Actions.Remove(1), _board.Notes.Clear);
        _test.Expect(() => _board.Actions.Add("Second"), () =>
        {
            _board.Notes[2] = new Note { Text = "Second" };
            _test.Set(() => _board.LastId, 2);
        });
    }

    [Fact]
    public void Editing_and_voting_change_one_note()
    {
        _test.Expect(() => _board.Actions.Edit(1, "Better"), () => _board.Notes[1].Text = "Better");
        _test.Expect(() => _board.Actions.Vote(1), () => _board.Notes[1].Votes = 1);

        Assert.False(_test.ExpectNoChange(() => _board.Actions.Vote(2)));
    }

    [Fact]
    public void A_refused_note_uses_up_no_id() => _test.ExpectError<ValidationException>(() => _board.Actions.Add(" "));
}
