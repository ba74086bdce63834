using System.Collections.Concurrent;
using System.Runtime.Versioning;

namespace StateStore;

/// <summary>Tells of changes to the files of one folder, once each has rested.</summary>
[UnsupportedOSPlatform("browser")]
[UnsupportedOSPlatform("ios")]
[UnsupportedOSPlatform("tvos")]
internal sealed class FolderWatcher : IDisposable
{
    // An editor may empty a file and fill it again, and what is there in between would be taken for damage.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(100);

    // The system allows only so many watchers, so storages of one folder share theirs.
    private static readonly ConcurrentDictionary<string, KeyWatchers> ByFolder = [];

    private readonly ConcurrentDictionary<string, bool> _waiting = [];
    private readonly KeyWatchers _watchers;
    private readonly FileSystemWatcher _system;

    private FolderWatcher(string folder, KeyWatchers watchers)
    {
        PrivateFiles.CreateFolder(folder);
        _watchers = watchers;
        _system = new(folder, "*.json") { NotifyFilter = NotifyFilters.FileName | NotifyFilters.LastWrite | NotifyFilters.Size };
        _system.Changed += OnChanged;
        _system.Created += OnChanged;
        _system.Deleted += OnChanged;
        _system.Renamed += OnChanged;
        _system.Error += (_, _) => watchers.Notify(key: null);
        _system.EnableRaisingEvents = true;
    }

    public static IDisposable Watch(string folder, string fileName, Action listener) =>
        ByFolder.GetOrAdd(folder, static folder => new(watchers => new FolderWatcher(folder, watchers))).Add(fileName, listener);

    public void Dispose() => _system.Dispose();

    private void OnChanged(object sender, FileSystemEventArgs change)
    {
        foreach (var name in (string?[])[change.Name, (change as RenamedEventArgs)?.OldName])
        {
            if (name is not null && _waiting.TryAdd(name, true))
            {
                _ = NotifyLaterAsync(name);
            }
        }
    }

    private async Task NotifyLaterAsync(string name)
    {
        await Task.Delay(Rest).ConfigureAwait(false);
        _waiting.TryRemove(name, out _);
        _watchers.Notify(name);
    }
}
