namespace TodoMvc;

public interface ITodoApi
{
    Task<IReadOnlyList<TodoData>> GetAsync(TodoSource source, CancellationToken cancel);
}

public sealed record TodoData(string Title, bool Done);

public enum TodoSource
{
    /// <summary>A handful of todos.</summary>
    Starter,

    /// <summary>100,000 todos.</summary>
    Large,

    /// <summary>Always fails, to show how an error looks.</summary>
    Broken,
}
