namespace StateStore.Docs.Tests;

public sealed partial class MiddlewarePage : PageTest, IDisposable
{
    private readonly StoreScope _scope = new();

    public void Dispose() => _scope.Dispose();

    // <snippet class>
    public sealed class TrimText : IActionMiddleware
    {
        public ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            context.Arguments["text"] = context.Arguments.Get<string>("text").Trim();
            return next(context);
        }
    }

    [Store]
    public partial class Notes
    {
        public partial StoreList<string> Items { get; } = [];

        [Action, Middleware<TrimText>]
        private void Add(string text) => Items.Add(text.Length > 0 ? text : throw new ArgumentException("A note can't be empty."));
    }
    // </snippet>

    [Fact]
    public void Function()
    {
        var (scope, notes) = (_scope, _scope.Create(() => new Notes()));

        // <snippet function>
        using var audit = scope.Use(async (context, next) =>
        {
            Console.WriteLine($"before {context}");     // before Notes/Add
            await next(context);
            Console.WriteLine($"after {context}");      // after Notes/Add
        });
        // </snippet>

        notes.Actions.Add(" milk ");
        Assert.Equal(["milk"], notes.Items);
        Console.Expect("before Notes/Add", "after Notes/Add");
    }

    [Fact]
    public void Errors_and_events()
    {
        var (scope, notes) = (_scope, _scope.Create(() => new Notes()));

        // <snippet shipped>
        scope.Middleware.Add(new ErrorHandlerMiddleware((error, context) => Console.WriteLine($"{context}: {error.Message}")));
        scope.Middleware.Add(new RetryMiddleware { MaxAttempts = 3, When = error => error is HttpRequestException });
        // </snippet>

        using var failures = notes.OnAction(ended => Console.WriteLine(ended.Outcome), "Add");

        notes.Actions.Add(" ");
        Console.Expect("Notes/Add: A note can't be empty.", "Failed");
    }
}
