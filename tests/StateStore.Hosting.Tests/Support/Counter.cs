namespace StateStore.Hosting.Tests;

[Store]
public partial class Counter
{
    public partial int Count { get; set; }

    [Action]
    private void Increment() => Count++;

    [Action]
    private void Run(Action body)
    {
        body();
        Count++;
    }

    [Action(Concurrency = Concurrency.Latest)]
    private async Task Await(Func<Task> work)
    {
        await work();
        Count++;
    }

    [Action]
    private void SignIn([Secret] string password) => throw new FormatException($"'{password}' is too short for try {Count}.");
}

[Store]
public partial class Settings
{
    public partial string Theme { get; set; } = "light";

    [Action]
    private void Choose(string theme) => Theme = theme;
}
