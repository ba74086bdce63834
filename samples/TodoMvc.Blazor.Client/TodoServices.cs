using StateStore;

namespace TodoMvc.Blazor.Client;

public static class TodoServices
{
    /// <summary>The server and the browser register the same services, since either may run the components.</summary>
    public static void AddTodos(this IServiceCollection services)
    {
        services.AddSingleton<ITodoApi>(new DemoTodoApi(TimeProvider.System));

        // A tab can close at any moment, so changes are saved almost at once.
        // <snippet browser-storage>
        var saving = new PersistOptions { Key = "todos", Debounce = TimeSpan.FromMilliseconds(50) };
        services.AddStore<TodoStore>(store => store.PersistInBrowser(saving, syncTabs: true));
        // </snippet>
    }
}
