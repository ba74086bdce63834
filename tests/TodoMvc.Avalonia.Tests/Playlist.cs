using CommunityToolkit.Mvvm.ComponentModel;

namespace TodoMvc.Desktop.Tests;

[Store]
public sealed partial class Playlist
{
    public partial StoreList<string> Songs { get; } = ["a", "b", "c"];
    public partial string? Current { get; set; }

    [Selector] private string GetSummary() => string.Concat(Songs);

    private bool CanPlay(int position) => position < Songs.Count;

    [Action] private void Play(int position) => Current = Songs[position];

    [Action(Concurrency = Concurrency.Drop)] private async Task Download(Task<string> song) => Songs.Add(await song);
}

[Store]
public sealed partial class ToolkitModel : ObservableObject
{
    public partial string Name { get; set; } = "old";
}
