namespace StateStore.Tests;

[Store]
public sealed partial class Chore
{
    public partial bool Done { get; set; }

    public partial Planner? Owner { get; set; }
}

[Store]
public sealed partial class Planner
{
    public partial StoreList<Chore> Chores { get; } = [];

    public partial StoreDictionary<string, int> Points { get; } = [];

    [Transient]
    public partial string Title { get; set; } = "";

    [Secret]
    public partial StoreDictionary<string, Chore> Hidden { get; } = [];

    [Selector]
    private int GetOpen() => Chores.Count(chore => !chore.Done);

    [Selector]
    private string GetHeading() => $"{Title}: {Open}";

    [Selector]
    private int GetPointsOf(string name) => Points[name];

    [Action]
    private void Finish(int index) => Chores[index].Done = true;

    [Action]
    private void Do(Action body) => body();

    [Action]
    private async Task Wait(Task task) => await task;
}
