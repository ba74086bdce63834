namespace StateStore.Tests;

[Store]
public partial class Counter
{
    public partial int Count { get; set; }

    [Selector] private int GetDoubled() => Count * 2;

    [Action] private int Add(int amount = 1) => Count += amount;

    [Action] private void Run(Action body) => body();

    [Action(OnError = OnError.Keep)] private void RunAndKeep(Action body) => body();

    [Action] private Task RunAsync(Func<Task> body) => body();
}
