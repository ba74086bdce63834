using System.Runtime.Versioning;

namespace StateStore;

/// <summary>
/// Keeps each key in a file of one folder. A write is flushed to disk and then takes the old file's place in one step,
/// and the old file stays as a backup. On Unix only the user can read the files; on Windows they inherit the folder's permissions.
/// </summary>
[UnsupportedOSPlatform("browser")]
public sealed class FileStorage : IStateStorage
{
    private const string Backup = ".bak";
    private const string Temporary = ".tmp";

    private readonly string _folder;

    /// <summary>Creates the storage. The folder is created by the first write.</summary>
    public FileStorage(string folder)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(folder);
        _folder = Path.GetFullPath(folder);
    }

    /// <summary>The full path of a key's file, which is always directly in the folder. A short lower-case key such as <c>todos</c> gets <c>todos.json</c>.</summary>
    public string GetPath(string key)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        return Path.Combine(_folder, FileNames.For(key));
    }

    /// <inheritdoc/>
    public async Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default)
    {
        var path = GetPath(key);

        // Windows replaces a file in several steps, so a crash there can leave only the backup and the new file.
        return await TryReadAsync(path, maxLength, cancellationToken).ConfigureAwait(false)
            ?? (File.Exists(path + Temporary) ? await TryReadAsync(path + Backup, maxLength, cancellationToken).ConfigureAwait(false) : null);
    }

    /// <inheritdoc/>
    public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) =>
        ChangeAsync(GetPath(key), path => Replace(path, data.Span), cancellationToken);

    /// <inheritdoc/>
    public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => ChangeAsync(GetPath(key), Delete, cancellationToken);

    /// <summary>Writes the data to a file with <c>.damaged-</c> in its name, and puts the backup in its place.</summary>
    /// <returns>The path of that file.</returns>
    public async Task<string> SetAsideAsync(string key, ReadOnlyMemory<byte> damaged, CancellationToken cancellationToken = default)
    {
        var aside = $"{GetPath(key)}.damaged-{Guid.NewGuid():N}";
        await ChangeAsync(GetPath(key), SetAside, cancellationToken).ConfigureAwait(false);
        return aside;

        void SetAside(string path)
        {
            PrivateFiles.Write(aside, damaged.Span);
            if (File.Exists(path) && !damaged.Span.SequenceEqual(File.ReadAllBytes(path)))
            {
                // Another process has repaired or replaced it since it was read.
                return;
            }

            if (File.Exists(path + Backup))
            {
                File.Move(path + Backup, path, overwrite: true);
            }
            else
            {
                File.Delete(path);
            }
        }
    }

    private static async Task<byte[]?> TryReadAsync(string path, int maxLength, CancellationToken cancellationToken)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0, useAsync: true);
            var data = new byte[Math.Min(file.Length, maxLength)];
            await file.ReadExactlyAsync(data, cancellationToken).ConfigureAwait(false);
            return data;
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private static void Replace(string path, ReadOnlySpan<byte> data)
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
    }

    private static void Delete(string path)
    {
        File.Delete(path + Backup);
        File.Delete(path + Temporary);
        File.Delete(path);
    }

    // Flushing to disk has no async form, so it is kept off the caller's thread.
    private Task ChangeAsync(string path, Action<string> change, CancellationToken cancellationToken) => Task.Run(
        async () =>
        {
            PrivateFiles.CreateFolder(_folder);
            using var exclusive = await PrivateFiles.LockAsync(path + ".lock", cancellationToken).ConfigureAwait(false);
            change(path);
            PrivateFiles.FlushFolder(_folder);
        },
        cancellationToken);
}
