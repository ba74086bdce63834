using System.Text.RegularExpressions;

namespace StateStore.Browser.Tests.Support;

/// <summary>Picks the errors that should fail a test from the console log of a server.</summary>
public static partial class ServerErrors
{
    public static IEnumerable<string> In(IEnumerable<string> log) => Error().Matches(string.Join('\n', log)).Select(error => error.Value).Where(error => !IsFromClosedTab(error));

    // A test may close its tab with a call or a save under way. The circuit reports that up to minutes later, during another test.
    private static bool IsFromClosedTab(string error) =>
        UnansweredCall().IsMatch(error)
        || error.Contains("Did not receive any data in the allotted time", StringComparison.Ordinal)
        || (error.Contains("StateStore.PersistenceException", StringComparison.Ordinal) && error.Contains("JSDisconnectedException", StringComparison.Ordinal));

    [GeneratedRegex(@"^(fail|crit):(?s:.*?)(?=^(trce|dbug|info|warn|fail|crit):|\z)", RegexOptions.Multiline)]
    private static partial Regex Error();

    [GeneratedRegex(@"TaskCanceledException: .*\n\s+at Microsoft\.JSInterop\.JSRuntime\.InvokeAsync")]
    private static partial Regex UnansweredCall();
}
