namespace StateStore;

/// <summary>How long a writer waits before it tries again.</summary>
internal static class RetryPauses
{
    private const double LongestMilliseconds = 500;

    /// <summary>Before each time that a transaction's unanswered write is sent again. Together they outlast a restart of the server.</summary>
    public static TimeSpan[] BeforeResending { get; } = [.. ((double[])[0, 0.25, 0.5, 1, 2, 4, 4]).Select(TimeSpan.FromSeconds)];

    /// <summary>
    /// After another writer came first. The pause is random, so that the two don't meet again, and grows with each attempt.
    /// It goes by the real clock, as the other writer does.
    /// </summary>
    public static Task AfterLosingAsync(int attempt, CancellationToken cancellationToken) => attempt == 1
        ? Task.CompletedTask
        : Task.Delay(TimeSpan.FromMilliseconds(Random.Shared.NextDouble() * Math.Min(LongestMilliseconds, Math.Pow(2, attempt))), cancellationToken);
}
