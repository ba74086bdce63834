using System.Runtime.Versioning;
using System.Text;

namespace StateStore.Persistence.Tests;

public sealed class FileStorageTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly FileStorage _storage;

    public FileStorageTests() => _storage = new FileStorage(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_write_keeps_the_previous_file_as_a_backup_and_leaves_nothing_else()
    {
        await WriteAsync("todos", "first");
        await WriteAsync("todos", "second");

        Assert.Equal(["todos.json", "todos.json.bak"], _folder.FileNames);
        Assert.Equal("second", await ReadAsync("todos"));
        Assert.Equal("first", File.ReadAllText(_storage.GetPath("todos") + ".bak"));
    }

    [Fact]
    public async Task Every_key_gets_a_file_of_its_own_inside_the_folder()
    {
        string[] keys =
        [
            "bob", "Bob", "BOB", "bob.json", "bob.json.bak", "../bob", "..", ".", "/bob", @"..\bob", "c:bob", "a/b", "a-b", "nul", "com1.x",
            " ", "a\0", "é", "e\u0301", "\ud800", "\ud801", new('x', 5000), new('x', 5001),
        ];

        foreach (var (index, key) in keys.Index())
        {
            Assert.Equal(_folder.Path, Path.GetDirectoryName(Path.GetFullPath(_storage.GetPath(key))));
            await WriteAsync(key, $"{index}");
        }

        Assert.Equal(keys.Length, _folder.FileNames.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.DoesNotContain("nul.json", _folder.FileNames);
        await Assert.AllAsync(keys, async (key, index) => Assert.Equal($"{index}", await ReadAsync(key)));
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task Only_the_user_can_read_the_folder_and_its_files()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        var storage = new FileStorage(Path.Combine(_folder.Path, "new"));

        await storage.WriteAsync("todos", new byte[1]);

        const UnixFileMode UserOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Assert.Equal(UserOnly, File.GetUnixFileMode(storage.GetPath("todos")));
        Assert.Equal(UserOnly | UnixFileMode.UserExecute, File.GetUnixFileMode(Path.Combine(_folder.Path, "new")));
    }

    [Fact]
    public async Task Writers_of_one_key_never_mix_their_data()
    {
        string[] versions = [.. "abcd".Select(letter => new string(letter, 200_000))];

        await Task.WhenAll(versions.Select(async version =>
        {
            for (var i = 0; i < 10; i++)
            {
                await WriteAsync("shared", version);
                Assert.Contains(await ReadAsync("shared"), versions);
            }
        }));
    }

    [Fact]
    public async Task Deleting_removes_the_backup_too()
    {
        await WriteAsync("todos", "first");
        await WriteAsync("todos", "second");

        await _storage.DeleteAsync("todos");

        Assert.Empty(_folder.FileNames);
        Assert.Null(await ReadAsync("todos"));
    }

    [Fact]
    public async Task The_backup_stands_in_after_an_interrupted_replace_but_not_for_a_deleted_file()
    {
        await WriteAsync("todos", "first");
        await WriteAsync("todos", "second");
        var path = _storage.GetPath("todos");

        File.Delete(path);
        Assert.Null(await ReadAsync("todos"));
        File.WriteAllText(path + ".tmp", "thi");
        Assert.Equal("first", await ReadAsync("todos"));
    }

    [Fact]
    public async Task Setting_aside_leaves_a_file_that_has_been_repaired_meanwhile()
    {
        await WriteAsync("todos", "repaired");

        await _storage.SetAsideAsync("todos", "damaged"u8.ToArray());

        Assert.Equal("repaired", await ReadAsync("todos"));
    }

    [Fact]
    public async Task Reading_stops_at_the_limit()
    {
        await WriteAsync("todos", "abcdef");

        Assert.Equal("abc"u8.ToArray(), await _storage.ReadAsync("todos", maxLength: 3));
    }

    private Task WriteAsync(string key, string text) => _storage.WriteAsync(key, Encoding.UTF8.GetBytes(text));

    private async Task<string?> ReadAsync(string key) => await _storage.ReadAsync(key, int.MaxValue) is { } data ? Encoding.UTF8.GetString(data) : null;
}
