using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Consumer.Features;

internal static partial class Core
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Core), Run);

    private static async Task Run()
    {
        var store = new TodoStore();
        using var watch = store.Watch(s => s.Remaining, remaining => Console.WriteLine($"{remaining} left"));
        store.Actions.Add("Buy milk");
        store.Todos[0].Done = true;

        try
        {
            store.Actions.AddAll("Walk", "");
        }
        catch (ArgumentException)
        {
            Console.WriteLine($"rolled back to {store.Todos.Count}");
        }

        var reply = new TaskCompletionSource<string>();
        var fetch = store.Actions.Fetch(reply.Task);
        Console.WriteLine($"pending: {store.ActionStatus.Fetch.IsPending}");
        reply.SetResult("Call home");
        Console.WriteLine($"fetched: {await fetch}");
        Console.WriteLine($"pending: {store.ActionStatus.Fetch.IsPending}");

        ((INotifyPropertyChanged)store.Todos[0]).PropertyChanged += (_, change) => Console.WriteLine($"changed: {change.PropertyName}");
        store.Todos[0].Title = "Buy oat milk";
    }

    [Store]
    private sealed partial class Todo
    {
        public partial string Title { get; set; } = "";
        public partial bool Done { get; set; }
    }

    [Store]
    private sealed partial class TodoStore
    {
        public partial StoreList<Todo> Todos { get; } = [];

        [Selector]
        private int GetRemaining() => Todos.Count(todo => !todo.Done);

        [Action]
        private void Add(string title)
        {
            ArgumentException.ThrowIfNullOrEmpty(title);
            Todos.Add(new Todo { Title = title });
        }

        [Action]
        private void AddAll(params string[] titles) => Array.ForEach(titles, Actions.Add);

        [Action(Concurrency = Concurrency.Latest)]
        private async Task<int> Fetch(Task<string> reply, CancellationToken cancel)
        {
            Actions.Add(await reply.WaitAsync(cancel));
            return Todos.Count;
        }
    }
}
