using System.Diagnostics;

namespace StateStore.Persistence.Tests;

internal static class WriterProcess
{
    public static Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "CrashingWriter.dll"), .. arguments]) { RedirectStandardOutput = true, RedirectStandardInput = true };

        // A killed runtime would leave its diagnostic pipes behind.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return Process.Start(start)!;
    }
}
