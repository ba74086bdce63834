using System.ComponentModel;
using System.Diagnostics;

namespace StateStore.Persistence.Tests;

internal static class WriterProcess
{
    private const int InternalError = 1359;

    public static Process Start(params string[] arguments)
    {
        // Wine has no dotnet command.
        var path = Path.Combine(AppContext.BaseDirectory, "CrashingWriter");
        var start = OperatingSystem.IsWindows() ? new ProcessStartInfo(path + ".exe", arguments) : new("dotnet", [path + ".dll", .. arguments]);
        start.RedirectStandardOutput = start.RedirectStandardInput = true;

        // A killed runtime would leave its diagnostic pipes behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return Process.Start(start)!;
            }
            catch (Win32Exception error) when (error.NativeErrorCode == InternalError && attempt < 5)
            {
                // On a busy machine Wine now and then fails to start a process.
            }
        }
    }
}
