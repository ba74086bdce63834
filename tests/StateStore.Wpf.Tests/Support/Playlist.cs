namespace StateStore.Wpf.Tests.Support;

[Store]
public sealed partial class Song
{
    public partial string Title { get; set; } = "";
    public partial string Genre { get; set; } = "rock";
    public partial int Plays { get; set; }

    public override string ToString() => Title;
}

[Store]
public sealed partial class Playlist
{
    public partial StoreList<Song> Songs { get; set; } = [new() { Title = "a" }, new() { Title = "b" }, new() { Title = "c" }];
    public partial Song? Current { get; set; }

    public string[] Titles() => [.. Songs.Select(song => song.Title)];

    [Selector] private int GetPlays() => Songs.Sum(song => song.Plays);

    private bool CanPlay(Song song) => song != Current;

    [Action] private void Play(Song song) => (Current, song.Plays) = (song, song.Plays + 1);

    private bool CanKeep(int count) => Songs.Count > count;

    [Action] private void Keep(int count) => Songs.RemoveRange(count, Songs.Count - count);

    [Action(Concurrency = Concurrency.Drop)] private async Task Download(Task<string> title) => Songs.Add(new() { Title = await title });

    [Action(OnError = OnError.Rollback)]
    private async Task Upload(Task reply)
    {
        Songs.Insert(0, new() { Title = "new" });
        Songs[^1].Title = "renamed";
        await reply;
    }
}
