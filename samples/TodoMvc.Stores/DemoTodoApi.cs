namespace TodoMvc;

/// <summary>Stands in for a web service, and takes about as long.</summary>
public sealed class DemoTodoApi(TimeProvider clock) : ITodoApi
{
    public static readonly TimeSpan Latency = TimeSpan.FromMilliseconds(400);

    public async Task<IReadOnlyList<TodoData>> GetAsync(TodoSource source, CancellationToken cancel)
    {
        await Task.Delay(Latency, clock, cancel);
        return source switch
        {
            TodoSource.Starter =>
            [
                new("Mark a class [Store]", Done: true),
                new("Read it in a component", Done: true),
                new("Tick a row and watch the render counts", Done: false),
                new("Double-click to edit, then undo", Done: false),
                new("Reload: it is all still here", Done: false),
            ],
            TodoSource.Large => [.. Enumerable.Range(1, 100_000).Select(number => new TodoData($"Task {number}", Done: number % 4 == 0))],
            _ => throw new HttpRequestException("The todo service did not answer."),
        };
    }
}
