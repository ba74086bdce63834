using StateStore;

namespace TodoConsole;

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

    [Selector] private int GetRemaining() => Todos.Count(todo => !todo.Done);

    [Action] private void Add(string title) => Todos.Add(new Todo { Title = Checked(title) });

    [Action] private void Rename(int number, string title) => Numbered(number).Title = Checked(title);

    /// <summary>Marks several to-dos. One wrong number undoes the rest, because an action is a transaction.</summary>
    [Action]
    private void Mark(int[] numbers, bool done)
    {
        foreach (var number in numbers)
        {
            Numbered(number).Done = done;
        }
    }

    [Action] private void Remove(int number) => Todos.Remove(Numbered(number));

    [Action] private int ClearDone() => Todos.RemoveAll(todo => todo.Done);

    private static string Checked(string title) => string.IsNullOrWhiteSpace(title) ? throw new ArgumentException("A to-do needs a title.") : title.Trim();

    private Todo Numbered(int number) =>
        number >= 1 && number <= Todos.Count ? Todos[number - 1] : throw new ArgumentException($"There is no to-do {number}.");
}
