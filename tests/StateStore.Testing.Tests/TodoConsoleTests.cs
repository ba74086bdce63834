using TodoConsole;

namespace StateStore.Testing.Tests;

public sealed class TodoConsoleTests : IDisposable
{
    private readonly StoreTest _test = new();
    private readonly TodoStore _store;

    public TodoConsoleTests() => _store = _test.Create(() => new TodoStore { Todos = { new Todo { Title = "milk" }, new Todo { Title = "eggs", Done = true } } });

    public void Dispose() => _test.Dispose();

    [Fact]
    public void Titles_are_trimmed_and_must_not_be_blank()
    {
        _test.Expect(() => _store.Actions.Add(" tea "), () => _store.Todos.Add(new Todo { Title = "tea" }));
        _test.Expect(() => _store.Actions.Rename(1, " oat milk "), () => _store.Todos[0].Title = "oat milk");

        Assert.Equal("A to-do needs a title.", _test.ExpectError<ArgumentException>(() => _store.Actions.Add(" ")).Message);
    }

    [Fact]
    public void One_wrong_number_marks_none()
    {
        _test.ExpectError<ArgumentException>(() => _store.Actions.Mark([1, 3], done: true));
        _test.Expect(() => _store.Actions.Mark([1, 2], done: true), () => _store.Todos[0].Done = true);

        Assert.Equal(0, _store.Remaining);
    }

    [Fact]
    public void Todos_are_removed_by_number_or_when_done()
    {
        Assert.Equal(1, _test.Expect(_store.Actions.ClearDone, () => _store.Todos.RemoveAt(1)));
        _test.Expect(() => _store.Actions.Remove(1), _store.Todos.Clear);
    }
}
