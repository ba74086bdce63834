// <snippet using>
using StateStore;
// </snippet>
using StateStore.Docs.Tests;

namespace Readme;

public class ReadmeExample : PageTest
{
    [Fact]
    public void Runs()
    {
        // <snippet use>
        var store = new TodoStore();
        using var watch = store.Watch(s => s.Remaining, n => Console.WriteLine($"{n} left"));

        store.Actions.Add("Buy milk");   // 1 left
        store.Todos[0].Done = true;      // 0 left
        // </snippet>

        Console.Expect("1 left", "0 left");
    }
}

// <snippet declare>
[Store]
public partial class Todo
{
    public partial string Title { get; set; } = "";
    public partial bool Done { get; set; }
}

[Store]
public partial class TodoStore
{
    public partial StoreList<Todo> Todos { get; } = [];

    [Selector] private int GetRemaining() => Todos.Live().Count(t => !t.Done);

    [Action] private void Add(string title) => Todos.Add(new Todo { Title = title });
}
// </snippet>
