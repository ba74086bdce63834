using Microsoft.AspNetCore.Components;
using StateStore;

namespace TodoMvc.Blazor.Client;

[Store]
public partial class Session(NavigationManager navigation)
{
    /// <summary>Differs for each run of the initializer.</summary>
    public partial string Id { get; private set; } = "";

    public partial string Padding { get; private set; } = "";

    public partial int Clicks { get; set; }

    [Secret]
    public partial string Token { get; private set; } = "";

    [Action(Initializer = true)]
    private async Task Load()
    {
        await Task.Delay(1);
        (Id, Token) = (Guid.NewGuid().ToString(), "hunter2");
        Padding = new('x', navigation.Uri.Contains("large", StringComparison.Ordinal) ? 200_000 : 0);
    }
}

[Store]
public sealed partial class SecondSession(NavigationManager navigation) : Session(navigation);

[Store]
public sealed partial class Runner
{
    public partial string Text { get; set; } = "";

    [Action]
    private async Task Run(bool awaitsFirst, Func<Task> body)
    {
        if (awaitsFirst)
        {
            await Task.Delay(1);
        }

        await body();
        Text += ", finished";
    }
}

[Store]
public sealed partial class Note
{
    public partial string Text { get; set; } = "";

    public partial byte[] Bytes { get; set; } = [];
}
