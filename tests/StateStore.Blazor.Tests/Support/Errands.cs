namespace StateStore.Blazor.Tests.Support;

/// <summary>A scoped store that doesn't follow the user.</summary>
[Store]
public sealed partial class Errands
{
    public partial int Done { get; set; }

    [Action]
    private async Task Run(Func<Task> body) => await body();

    [Action(TimeoutMs = 1000)]
    private async Task RunBriefly(Func<Task> body) => await body();
}
