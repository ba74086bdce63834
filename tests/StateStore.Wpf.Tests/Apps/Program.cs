using System.Diagnostics;
using System.Globalization;
using Xunit.Runner.InProc.SystemConsole;

namespace StateStore.Wpf.Tests.Apps;

/// <summary>Runs the tests, or one of the apps that they start: a process can have only one <see cref="Application"/>, and can exit only once.</summary>
public static class Program
{
    private const string AppSwitch = "--app";

    /// <returns>The lines that the app printed.</returns>
    public static async Task<string[]> StartAsync(params string[] args)
    {
        var path = Path.ChangeExtension(typeof(Program).Assembly.Location, ".exe");
        using var app = Process.Start(new ProcessStartInfo(path, [AppSwitch, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        try
        {
            var printed = await Task.WhenAll(app.StandardOutput.ReadToEndAsync(), app.StandardError.ReadToEndAsync()).WaitAsync(Patience);
            await app.WaitForExitAsync();
            Assert.True(app.ExitCode == 0 && printed[1].Length == 0, $"It ended with {app.ExitCode}: {printed[1]}");
            return printed[0].Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
        }
        finally
        {
            app.Kill();
        }
    }

    [STAThread]
    private static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        return args switch
        {
            [AppSwitch, nameof(EarlyWindowApp)] => EarlyWindowApp.Run(),
            [AppSwitch, nameof(SampleApp), var folder, var title] => SampleApp.Run(folder, title),
            _ => ConsoleRunner.Run(args).GetAwaiter().GetResult(),
        };
    }
}
