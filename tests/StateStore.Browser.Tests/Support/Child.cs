using System.Diagnostics;

namespace StateStore.Browser.Tests.Support;

/// <summary>A process that a test starts and ends.</summary>
public sealed class Child : IDisposable
{
    private readonly Process _process;

    private Child(Process process) => _process = process;

    /// <summary>What followed the announcement on its line.</summary>
    public string Announced { get; private set; } = "";

    /// <summary>Returns once the process has printed the announcement.</summary>
    public static async Task<Child> StartAsync(ProcessStartInfo start, string announcement)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var child = new Child(Process.Start(start)!);
        var errors = child._process.StandardError.ReadToEndAsync();
        while (await child._process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split(announcement) is [_, var rest])
            {
                child.Announced = rest;
                _ = child._process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
                return child;
            }
        }

        using (child)
        {
            throw new InvalidOperationException($"{start.FileName} ended before it printed '{announcement}'. {await errors}");
        }
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
