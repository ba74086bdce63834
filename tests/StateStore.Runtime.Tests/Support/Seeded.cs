using CsCheck;

namespace StateStore.Tests;

public static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void ForAll<T>(Gen<T> cases, Action<T> check, int count = 300)
    {
        for (var i = 0u; i < count; i++)
        {
            cases.Sample(check, seed: new PCG(i, 0x9E3779B97F4A7C15UL * (i + 1)).ToString(), iter: 1, threads: 1);
        }
    }
}
