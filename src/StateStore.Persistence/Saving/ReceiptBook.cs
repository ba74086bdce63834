using System.Globalization;

namespace StateStore;

/// <summary>
/// Issues this process's receipts. A writer's name is used again once its write's outcome is known, and not before:
/// a key keeps only the last receipt of each writer, and has room for few.
/// </summary>
internal static class ReceiptBook
{
    private static readonly string ProcessName = new(Random.Shared.GetItems<char>("abcdefghijklmnopqrstuvwxyz", 10));
    private static readonly HashSet<(string Key, string Writer)> Busy = [];
    private static long s_sequence;

    public static Receipt Issue(string key, long revision)
    {
        lock (Busy)
        {
            for (var slot = 0; ; slot++)
            {
                if (string.Create(CultureInfo.InvariantCulture, $"{ProcessName}{slot}") is var writer && Busy.Add((key, writer)))
                {
                    return new(writer, ++s_sequence, revision);
                }
            }
        }
    }

    public static void Settle(string key, Receipt receipt)
    {
        lock (Busy)
        {
            Busy.Remove((key, receipt.Writer));
        }
    }
}
