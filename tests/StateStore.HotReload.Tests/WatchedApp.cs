using System.Diagnostics;
using System.Threading.Channels;

namespace StateStore.HotReload.Tests;

/// <summary>A copy of one of the apps in <c>Apps</c>, running under <c>dotnet watch</c>.</summary>
public sealed class WatchedApp : IDisposable
{
    private readonly Channel<string> _lines = Channel.CreateUnbounded<string>();
    private readonly List<string> _read = [];
    private readonly Dictionary<string, string> _unsaved = [];
    private readonly string _folder;
    private readonly Process _watch;

    public WatchedApp(string name, params string[] arguments)
    {
        _folder = Path.Combine(Setting("WATCHED_APPS"), name);
        _watch = Process.Start(new ProcessStartInfo("dotnet", ["watch", "--non-interactive", "--no-launch-profile", "--", .. arguments])
        {
            WorkingDirectory = _folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_WATCH_SUPPRESS_EMOJIS"] = "1", ["DOTNET_CLI_UI_LANGUAGE"] = "en", ["ASPNETCORE_ENVIRONMENT"] = "Development" },
        })!;
        _watch.OutputDataReceived += (_, output) => _ = output.Data is { } line ? _lines.Writer.TryWrite(line) : _lines.Writer.TryComplete();
        _watch.ErrorDataReceived += (_, output) => _lines.Writer.TryWrite(output.Data ?? "");
        _watch.BeginOutputReadLine();
        _watch.BeginErrorReadLine();
    }

    public static string Setting(string name) =>
        Environment.GetEnvironmentVariable(name) ?? throw new InvalidOperationException($"{name} is not set. Run these tests with .ci/run pack hot-reload.");

    public WatchedApp Replace(string file, string old, string text)
    {
        var source = _unsaved.GetValueOrDefault(file) ?? File.ReadAllText(Path.Combine(_folder, file));
        Assert.Contains(old, source);
        _unsaved[file] = source.Replace(old, text, StringComparison.Ordinal);
        return this;
    }

    public void Save()
    {
        foreach (var (file, text) in _unsaved)
        {
            File.WriteAllText(Path.Combine(_folder, file), text);
        }

        _unsaved.Clear();
    }

    /// <returns>The lines from the last call on, until each of the texts has appeared.</returns>
    public Task<List<string>> ReadUntilAsync(params string[] texts) => ReadAsync(texts, failures: ["error CS"]);

    /// <summary>The same, for an edit that must need no restart.</summary>
    public Task<List<string>> ReadUntilAppliedAsync(params string[] texts) => ReadAsync([.. texts, "changes applied"], failures: ["error CS", "Exited"]);

    public void Dispose()
    {
        _watch.Kill(entireProcessTree: true);
        _watch.Dispose();
    }

    private async Task<List<string>> ReadAsync(string[] texts, string[] failures)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        List<string> lines = [];
        try
        {
            while (!texts.All(text => lines.Exists(line => line.Contains(text, StringComparison.Ordinal))))
            {
                lines.Add(await _lines.Reader.ReadAsync(patience.Token));
                _read.Add(lines[^1]);
                Assert.False(failures.Any(lines[^1].Contains), string.Join('\n', lines));
            }
        }
        catch (Exception error) when (error is OperationCanceledException or ChannelClosedException)
        {
            Assert.Fail($"Waited for '{string.Join("' and '", texts)}' after:\n{string.Join('\n', _read.TakeLast(40))}");
        }

        return lines;
    }
}
