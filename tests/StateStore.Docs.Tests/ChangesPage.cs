using System.Threading.Channels;
using Microsoft.Extensions.Time.Testing;

namespace StateStore.Docs.Tests;

public sealed partial class ChangesPage : PageTest, IDisposable
{
    private readonly StoreScope _scope = new() { TimeProvider = new FakeTimeProvider() };

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void Listen()
    {
        var store = _scope.Create(() => new TodoStore());

        // <snippet listen>
        using var subscription = store.OnChange(set =>
        {
            Console.WriteLine(set.Changes[0]);      // /todos/0/done: false -> true
            Console.WriteLine(set.ToJsonPatch());   // [{"op":"replace","path":"/todos/0/done","value":true}]
        });

        store.Todos[0].Done = true;
        // </snippet>

        Console.Expect("/todos/0/done: false -> true", """[{"op":"replace","path":"/todos/0/done","value":true}]""");
    }

    [Fact]
    public async Task Stream()
    {
        var (store, replica) = (_scope.Create(() => new TodoStore()), new TodoStore());

        // <snippet stream>
        var patches = Channel.CreateUnbounded<string>();
        var (snapshot, subscription) = store.GetScope().Batch(() =>
            (store.ToJson(), store.OnChange(set => patches.Writer.TryWrite(set.ToJsonPatch()))));
        // </snippet>

        store.Actions.Finish(0);
        subscription.Dispose();
        replica.LoadJson(snapshot);
        replica.ApplyPatch(await patches.Reader.ReadAsync());
        Assert.True(replica.Todos[0].Done);
    }

    [Fact]
    public void Log()
    {
        var (scope, store) = (_scope, _scope.Create(() => new TodoStore()));

        // <snippet logger>
        var logger = new LoggerMiddleware(entry => Console.WriteLine(entry));
        scope.Use(logger);
        logger.When = context => context.ActionName != "Tick";

        store.Actions.Finish(0);
        // TodoStore/Finish(index: 0) completed in 0 ms
        //   /todos/0/done: false -> true
        // </snippet>

        Console.Expect($"TodoStore/Finish(index: 0) completed in 0 ms{Environment.NewLine}  /todos/0/done: false -> true");
    }

    [Store]
    private sealed partial class Todo
    {
        public partial bool Done { get; set; }
    }

    [Store]
    private sealed partial class TodoStore
    {
        public partial StoreList<Todo> Todos { get; } = [new()];

        [Action] private void Finish(int index) => Todos[index].Done = true;
    }
}
