using CommunityToolkit.Mvvm.ComponentModel;

namespace StateStore.Benchmarks;

/// <summary>The README's row, with a key to sort by.</summary>
[Store]
public partial class Todo
{
    public partial string Title { get; set; } = "";
    public partial bool Done { get; set; }
    public partial int Due { get; set; }
}

/// <summary>The README's store, and each of its selectors once as a view and once as plain LINQ.</summary>
[Store]
public partial class TodoStore
{
    public partial StoreList<Todo> Todos { get; } = [];
    public partial string Query { get; set; } = "";

    [Selector] private int GetRemaining() => Todos.Live().Count(t => !t.Done);

    [Selector] private int GetPlainRemaining() => Todos.Count(t => !t.Done);

    [Selector] private StoreView<Todo> GetOpen() => Todos.Live().Where(t => !t.Done).OrderBy(t => t.Due);

    [Selector] private Todo[] GetPlainOpen() => [.. Todos.Where(t => !t.Done).OrderBy(t => t.Due)];

    [Selector] private StoreView<Todo> GetFound() => Todos.Live().Where(t => t.Title.Contains(Query)).OrderBy(t => t.Due);

    [Selector] private Todo[] GetPlainFound() => [.. Todos.Where(t => t.Title.Contains(Query)).OrderBy(t => t.Due)];

    [Action] private void Add(string title) => Todos.Add(new Todo { Title = title });

    public static TodoStore Of(IEnumerable<TodoRecord> rows)
    {
        var store = new TodoStore();
        store.Todos.AddRange(rows.Select(row => new Todo { Title = row.Title, Done = row.Done, Due = row.Due }));
        return store;
    }
}

public sealed record TodoRecord(int Id, string Title, bool Done, int Due)
{
    /// <summary>The same rows each time. One in four is done, and they are due in random order.</summary>
    public static TodoRecord[] Sample(int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(id => new TodoRecord(id, $"Task {id}", Done: id % 4 == 3, Due: random.Next(1, int.MaxValue)))];
    }
}

public sealed partial class MvvmTodo(TodoRecord row) : ObservableObject
{
    public int Id { get; } = row.Id;

    [ObservableProperty] public partial bool Done { get; set; } = row.Done;

    [ObservableProperty] public partial int Due { get; set; } = row.Due;
}
