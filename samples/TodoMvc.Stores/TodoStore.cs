namespace TodoMvc;

/// <summary>All the state and logic of TodoMVC. It knows nothing of any UI framework.</summary>
[Store]
public sealed partial class TodoStore(ITodoApi api)
{
    public partial StoreList<Todo> Todos { get; } = [];

    /// <summary>Where the todos came from, or null before the first load.</summary>
    public partial TodoSource? Source { get; private set; }

    [Transient]
    public partial string NewTitle { get; set; } = "";

    [Transient]
    public partial TodoFilter Filter { get; set; }

    [Selector]
    private int GetRemaining() => Todos.Live().Count(todo => !todo.Done);

    [Selector]
    private bool GetHasDone() => Remaining < Todos.Count;

    [Selector]
    private bool GetAllDone() => Todos.Count > 0 && Remaining == 0;

    // A view follows the rows by itself, so this runs again only for another filter.
    [Selector]
    private StoreView<Todo> GetVisible() => Filter switch
    {
        TodoFilter.Active => Todos.Live().Where(todo => !todo.Done),
        TodoFilter.Done => Todos.Live().Where(todo => todo.Done),
        _ => Todos.Live(),
    };

    /// <summary>Adds a todo called <see cref="NewTitle"/>, unless that is blank.</summary>
    [Action]
    private void Add()
    {
        if (!string.IsNullOrWhiteSpace(NewTitle))
        {
            Todos.Add(new Todo { Title = NewTitle.Trim() });
        }

        NewTitle = "";
    }

    /// <summary>Changes the title. A blank one removes the todo.</summary>
    [Action]
    private void Rename(Todo todo, string title)
    {
        if (string.IsNullOrWhiteSpace(title))
        {
            Todos.Remove(todo);
        }
        else
        {
            todo.Title = title.Trim();
        }
    }

    [Action]
    private void Remove(Todo todo) => Todos.Remove(todo);

    [Action]
    private void ToggleAll()
    {
        var done = !AllDone;
        foreach (var todo in Todos)
        {
            todo.Done = done;
        }
    }

    [Action]
    private void ClearDone() => Todos.RemoveAll(todo => todo.Done);

    /// <summary>Replaces the todos. If it fails they stay, and <c>ActionStatus.Load.Error</c> says why.</summary>
    [Action(Concurrency = Concurrency.Latest)]
    private async Task Load(TodoSource source, CancellationToken cancel)
    {
        var loaded = await api.GetAsync(source, cancel);
        Todos.Clear();
        Todos.AddRange(loaded.Select(data => new Todo { Title = data.Title, Done = data.Done }));
        Source = source;
    }

    // Saved state is loaded before initializers run, so a returning user keeps their own list.
    [Action(Initializer = true)]
    private Task LoadStarter() => Source is null ? Actions.Load(TodoSource.Starter) : Task.CompletedTask;
}
