namespace StateStore.Blazor.Tests.Support;

[Store]
public sealed partial class Item
{
    public partial string Title { get; set; } = "";

    public partial bool Done { get; set; }
}

[Store]
public sealed partial class Board
{
    public partial StoreList<Item> Items { get; } = [];

    public partial StoreDictionary<int, string> Names { get; } = [];

    public partial string Text { get; set; } = "";

    public partial int Count { get; set; }

    [Selector]
    private int GetRemaining() => Items.Count(item => !item.Done);

    [Selector]
    private bool GetIsEven() => Count % 2 == 0;

    [Selector]
    private int GetLength() => Text.Length;

    [Action]
    private void Increment() => Count++;

    [Action]
    private void Run(Action body) => body();

    [Action]
    private async Task RunAsync(Func<Task> body) => await body();

    [Action]
    private async Task Fetch(CancellationToken cancel)
    {
        await Task.Yield();
        cancel.ThrowIfCancellationRequested();
        Text = "fetched";
    }
}

[Store]
public sealed partial class Theme
{
    public partial string Color { get; set; } = "red";
}

[Store]
public sealed partial class Editor(Board board, Theme theme) : IDisposable
{
    public Board Board => board;

    public Theme Theme => theme;

    public partial bool IsDisposed { get; private set; }

    public void Dispose() => IsDisposed = true;
}

[Store]
public sealed partial class Upload
{
    public partial string Name { get; set; } = "";

    /// <summary>No JSON context knows its type.</summary>
    [Transient]
    public partial Folder? Source { get; set; }

    [Transient]
    public partial int Quota { get; set; }

    [Action(Initializer = true)]
    private void Load() => Quota = 5;
}

public sealed record Folder(string Path);

/// <summary>What a profile loads from.</summary>
public sealed class Backend
{
    public string Name { get; set; } = "Ada";

    public string? Session { get; set; }

    public int Calls { get; set; }

    public bool Fails { get; set; }

    public Task Answer { get; set; } = Task.CompletedTask;
}

[Store]
public sealed partial class Profile(Backend backend)
{
    public partial string Name { get; set; } = "";

    [Transient]
    public partial string Tab { get; set; } = "";

    [Secret]
    public partial string Token { get; set; } = "hunter2";

    [Secret]
    public partial string? Session { get; set; }

    [Action(Initializer = true)]
    private async Task Load()
    {
        backend.Calls++;
        await Task.Yield();
        await backend.Answer;
        (Name, Tab, Session) = backend.Fails ? throw new IOException("offline") : (backend.Name, "home", backend.Session);
    }
}
