using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace StateStore;

/// <summary>Creates files that only their user can read, and that survive a power cut.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode UserOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(10);

    public static void CreateFolder(string path) =>
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, UserOnly | UnixFileMode.UserExecute);

    public static void Write(string path, ReadOnlySpan<byte> data)
    {
        // A leftover could be a link, or readable by others.
        File.Delete(path);
        using var file = Open(path, FileMode.CreateNew, FileOptions.None);
        file.Write(data);
        file.Flush(flushToDisk: true);
    }

    /// <summary>Waits for any other holder, in this process or another. The system ends the lock of a process that dies.</summary>
    public static Task<FileStream> LockAsync(string path, CancellationToken cancellationToken) =>
        WhenFreeAsync(() => Open(path, FileMode.OpenOrCreate, FileOptions.DeleteOnClose), cancellationToken);

    /// <summary>Tries again for a few seconds while a file is in use. On Windows any reader, such as a virus scanner, can keep one from being replaced.</summary>
    public static async Task<T> WhenFreeAsync<T>(Func<T> use, CancellationToken cancellationToken)
    {
        var start = Stopwatch.GetTimestamp();
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return use();
            }
            catch (Exception error) when (IsHeldByAnother(error, attempt) && Stopwatch.GetElapsedTime(start) < LockPatience)
            {
                await Task.Delay(Random.Shared.Next(1, Math.Min(attempt, 10) + 1), cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <summary>On Unix a rename is on disk only once its folder is, and .NET can't open a folder. Not every file system supports this.</summary>
    public static void FlushFolder(string path)
    {
        if (!OperatingSystem.IsWindows() && opendir(Encoding.UTF8.GetBytes(path + '\0')) is not 0 and var folder)
        {
            _ = fsync(dirfd(folder));
            _ = closedir(folder);
        }
    }

    // EWOULDBLOCK on Linux and on Apple systems, and on Windows a sharing violation or one of ReplaceFile's three failures to move.
    // Windows also denies access to a file that is being deleted or is open, which only time tells from a lack of permission.
    private static bool IsHeldByAnother(Exception error, int attempt) =>
        error is IOException { HResult: 11 or 35 or unchecked((int)0x80070020) or (>= unchecked((int)0x80070497) and <= unchecked((int)0x80070499)) }
        || (error is UnauthorizedAccessException && OperatingSystem.IsWindows() && attempt < 200);

    private static FileStream Open(string path, FileMode mode, FileOptions fileOptions)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write, Share = FileShare.None, Options = fileOptions, BufferSize = 0 };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UserOnly;
        }

        return new FileStream(path, options);
    }

    [DllImport("libc")]
    private static extern nint opendir(byte[] path);

    [DllImport("libc")]
    private static extern int dirfd(nint folder);

    [DllImport("libc")]
    private static extern int fsync(int descriptor);

    [DllImport("libc")]
    private static extern int closedir(nint folder);
}
