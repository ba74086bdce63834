namespace StateStore.Tests;

[Store]
public partial class TodoStore
{
    public partial StoreList<Todo> Todos { get; } = [];

    [Selector] private int GetRemaining() => Todos.Count(todo => !todo.Done);

    [Action] private void Add(string title) => Todos.Add(new Todo { Title = title });

    [Action(Concurrency = Concurrency.Latest)]
    private async Task Load(Task<string[]> titles)
    {
        var found = await titles;
        Todos.Clear();
        Todos.AddRange(found.Select(title => new Todo { Title = title }));
    }
}
