using CsCheck;

namespace StateStore.Tests;

/// <summary>Random chains of operators against LINQ.</summary>
public class ModelTests
{
    private static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("STATESTORE_SOAK_ROUNDS"), out var rounds) ? rounds : 1;

    [Theory]
    [InlineData(6, 200)]
    [InlineData(40, 60)]
    [InlineData(400, 12)]
    public void Views_and_their_events_agree_with_LINQ(int lines, int cases) =>
        Seeded.ForAll(Gen.Int, seed => Threads.Elsewhere(() => Run(seed, lines)), cases * Scale);

    private static void Run(int seed, int lines)
    {
        using var world = new World(new Random(seed), lines);
        for (var step = 0; step < 60; step++)
        {
            world.Step();
        }
    }
}
