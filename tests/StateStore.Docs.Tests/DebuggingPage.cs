namespace StateStore.Docs.Tests;

public sealed partial class DebuggingPage : PageTest
{
    [Fact]
    public void A_trace()
    {
        using var scope = new StoreScope();
        var planner = scope.Create(() => new Planner());

        // <snippet trace>
        using var trace = scope.Trace(() => planner.Open);

        planner.Actions.Finish(1);
        Console.WriteLine(planner.Open);
        Console.WriteLine(trace);
        // </snippet>

        var printed = File.ReadAllText(Path.Combine(Repository.Root, "docs/guides/debugging.md")).Split("```text\n")[1].Split("\n```")[0];
        Console.Expect(printed.Split('\n', 2));
    }

    [Store]
    private sealed partial class Chore
    {
        public partial bool Done { get; set; }
    }

    [Store]
    private sealed partial class Planner
    {
        public partial StoreList<Chore> Chores { get; } = [new(), new()];

        [Selector] private int GetOpen() => Chores.Count(chore => !chore.Done);

        [Action] private void Finish(int index) => Chores[index].Done = true;
    }
}
