using System.Runtime.Versioning;

namespace StateStore;

/// <summary>
/// Keeps each key in a file of one folder. A write is flushed to disk and then takes the old file's place in one step,
/// and the old file stays as a backup. On Unix only the user can read the files; on Windows they inherit the folder's permissions.
/// Processes of one machine can share the folder.
/// </summary>
/// <remarks>On Windows a save waits up to a few seconds for a reader to close the file.</remarks>
[UnsupportedOSPlatform("browser")]
public sealed class FileStorage : ICompareAndSwapStorage
{
    private const string Backup = ".bak";
    private const string Lock = ".lock";
    private const string Temporary = ".tmp";

    private readonly string _folder;

    /// <summary>Creates the storage. The folder is created by the first write.</summary>
    public FileStorage(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        _folder = Path.GetFullPath(folder);
    }

    /// <summary>Whether a store takes in what another process or an editor writes to its file, as it happens. The default is false. It has no effect on iOS and tvOS.</summary>
    public bool WatchForChanges { get; init; }

    /// <summary>The full path of a key's file, which is always directly in the folder. A short lower-case key such as <c>todos</c> gets <c>todos.json</c>.</summary>
    /// <remarks>Any other key gets a hash in its file name, so that it can't collide with another.</remarks>
    public string GetPath(string key)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        return Path.Combine(_folder, FileNames.For(key));
    }

    /// <inheritdoc/>
    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default)
    {
        var path = GetPath(key);

        var data = await TryReadAsync(path, maxLength, cancellationToken).ConfigureAwait(false);
        if (data is not null || !(File.Exists(path + Backup) || File.Exists(path + Lock) || File.Exists(path)))
        {
            return data;
        }

        // Windows replaces a file in several steps. A writer may be between them now, or a crash may have left only the backup and the new file.
        using var exclusive = OperatingSystem.IsWindows() ? await PrivateFiles.LockAsync(path + Lock, cancellationToken).ConfigureAwait(false) : null;
        return await TryReadAsync(path, maxLength, cancellationToken).ConfigureAwait(false)
            ?? (File.Exists(path + Temporary) ? await TryReadAsync(path + Backup, maxLength, cancellationToken).ConfigureAwait(false) : null);
    }

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        ChangeAsync(GetPath(key), path => Replace(path, data.Span), cancellationToken);

    /// <inheritdoc/>
    public async Task<StorageEntry?> TrySwapAsync(string key, StorageEntry? expected, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default)
    {
        StorageEntry? written = null;
        await ChangeAsync(GetPath(key), Swap, cancellationToken).ConfigureAwait(false);
        return written;

        bool Swap(string path)
        {
            var present = File.Exists(path) ? path : File.Exists(path + Temporary) && File.Exists(path + Backup) ? path + Backup : null;
            if (present is null || expected is null ? present is not null || expected is not null : !Holds(present, expected.Data.Span))
            {
                return false;
            }

            written = new(data);
            return Replace(path, data.Span);
        }
    }

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => ChangeAsync(GetPath(key), Delete, cancellationToken);

    /// <summary>Writes the data to a file with <c>.damaged-</c> in its name, and puts the backup in its place.</summary>
    /// <returns>The path of that file.</returns>
    public async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = $"{GetPath(key)}{FileCopies.DamagedMark}{Guid.NewGuid():N}";
        await ChangeAsync(GetPath(key), SetAside, cancellationToken).ConfigureAwait(false);
        return aside;

        bool SetAside(string path)
        {
            PrivateFiles.Write(aside, damaged.Span);
            if (File.Exists(path) && !Holds(path, damaged.Span))
            {
                // Another process has repaired or replaced it since it was read.
                return true;
            }

            if (File.Exists(path + Backup))
            {
                File.Move(path + Backup, path, overwrite: true);
            }
            else
            {
                File.Delete(path);
            }

            return true;
        }
    }

    /// <inheritdoc/>
    /// <returns>Their full paths.</returns>
    /// <remarks>A <c>#replaced-</c> copy that 0.1.0 made of a key of more than 54 characters is not listed, since its file name doesn't show what it is.</remarks>
    public Task<IReadOnlyList<string>> ListCopiesAsync(string? key = null, CancellationToken cancellationToken = default) => Task.Run<IReadOnlyList<string>>(
        () =>
        {
            string[] names = Directory.Exists(_folder) ? [.. Directory.EnumerateFiles(_folder).Select(path => Path.GetFileName(path))] : [];
            return [.. FileCopies.Pick(names, key).Order(StringComparer.Ordinal).Select(name => Path.Combine(_folder, name))];
        },
        cancellationToken);

    /// <inheritdoc/>
    public Task DeleteCopyAsync(string copy, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(copy);
        return Path.GetFileName(copy) is var name && FileCopies.IsCopy(name) && copy == Path.Combine(_folder, name)
            ? ChangeAsync(copy, Delete, cancellationToken)
            : throw new ArgumentException($"That is not a copy in {_folder}. Use a path that ListCopiesAsync gave.", nameof(copy));
    }

    /// <inheritdoc/>
    public IDisposable? Watch(string key, Action listener) =>
        WatchForChanges && !OperatingSystem.IsIOS() && !OperatingSystem.IsTvOS() ? FolderWatcher.Watch(_folder, Path.GetFileName(GetPath(key)), listener) : null;

    private static bool Holds(string path, ReadOnlySpan<byte> data)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        Span<byte> piece = new byte[Math.Clamp(data.Length, 1, 64 * 1024)];
        for (int count; (count = file.Read(piece)) > 0; data = data[count..])
        {
            if (!data.StartsWith(piece[..count]))
            {
                return false;
            }
        }

        return data.IsEmpty;
    }

    private static async Task<byte[]?> TryReadAsync(string path, int maxLength, CancellationToken cancellationToken)
    {
        try
        {
            using var file = await PrivateFiles.WhenFreeAsync(
                () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, useAsync: true),
                cancellationToken).ConfigureAwait(false);
            var data = new byte[Math.Min(file.Length, maxLength)];
            await file.ReadExactlyAsync(data, cancellationToken).ConfigureAwait(false);
            return data;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private static bool Replace(string path, ReadOnlySpan<byte> data)
    {
        PrivateFiles.Write(path + Temporary, data);
        if (File.Exists(path))
        {
            File.Replace(path + Temporary, path, path + Backup);
        }
        else
        {
            File.Move(path + Temporary, path);
        }

        return true;
    }

    private static bool Delete(string path)
    {
        File.Delete(path + Backup);
        File.Delete(path + Temporary);
        File.Delete(path);
        return true;
    }

    // Flushing to disk has no async form, so it is kept off the caller's thread. The function says whether it changed anything.
    private Task ChangeAsync(string path, Func<string, bool> change, CancellationToken cancellationToken) => Task.Run(
        async () =>
        {
            PrivateFiles.CreateFolder(_folder);
            using var exclusive = await PrivateFiles.LockAsync(path + Lock, cancellationToken).ConfigureAwait(false);
            if (await PrivateFiles.WhenFreeAsync(() => change(path), cancellationToken).ConfigureAwait(false))
            {
                PrivateFiles.FlushFolder(_folder);
            }
        },
        cancellationToken);
}
