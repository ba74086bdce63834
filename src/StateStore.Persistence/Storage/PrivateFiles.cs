using System.Runtime.InteropServices;
using System.Text;

namespace StateStore;

/// <summary>Creates files that only their user can read, and that survive a power cut.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode UserOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const int LockAttempts = 500;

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

    /// <summary>Waits a few seconds for any other holder, in this process or another. The system ends the lock of a process that dies.</summary>
    public static async Task<IDisposable> LockAsync(string path, CancellationToken cancellationToken)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return Open(path, FileMode.OpenOrCreate, FileOptions.DeleteOnClose);
            }
            catch (IOException error) when (IsHeldByAnother(error) && attempt < LockAttempts)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(10), cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <summary>On Unix a rename is on disk only once its folder is, and .NET can't open a folder. Not every file system supports this.</summary>
    public static void FlushFolder(string path)
    {
        if ((OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()) && opendir(Encoding.UTF8.GetBytes(path + '\0')) is not 0 and var folder)
        {
            _ = fsync(dirfd(folder));
            _ = closedir(folder);
        }
    }

    // EWOULDBLOCK on Linux and on Apple systems, and a sharing violation on Windows.
    private static bool IsHeldByAnother(IOException error) => error.HResult is 11 or 35 or unchecked((int)0x80070020);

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
