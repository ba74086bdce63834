using System.Globalization;

namespace StateStore;

/// <summary>One write to a key.</summary>
/// <param name="Writer">A process, and which of its simultaneous writers of the key.</param>
/// <param name="Sequence">Tells it from that writer's other writes.</param>
/// <param name="Revision">How many writes the key has had with this one.</param>
internal sealed record Receipt(string Writer, long Sequence, long Revision);

/// <summary>The last write of each recent writer, newest first. Saved with the state, they tell a writer whose answer was lost whether its write is in it.</summary>
internal sealed class Receipts(Receipt[] items)
{
    private const int MaxCount = 32;

    public static Receipts None { get; } = new([]);

    public long Revision => items is [var newest, ..] ? newest.Revision : 0;

    /// <summary>Passes over whatever it can't read, since that is no reason to refuse the state.</summary>
    public static Receipts Parse(string text) => new([.. text.Split(' ').Take(MaxCount).Select(ParseOne).OfType<Receipt>()]);

    public Receipts With(Receipt receipt) => new([receipt, .. items.Where(item => item.Writer != receipt.Writer).Take(MaxCount - 1)]);

    /// <returns>Null if its receipt may have made way for later ones.</returns>
    public bool? Include(Receipt receipt) => Array.Find(items, item => item.Writer == receipt.Writer) is { } found
        ? (found.Sequence > receipt.Sequence && found.Revision > receipt.Revision ? null : found == receipt)
        : items.Length == MaxCount && items[^1].Revision > receipt.Revision ? null : false;

    public override string ToString() => string.Join(' ', items.Select(item => string.Create(CultureInfo.InvariantCulture, $"{item.Revision}:{item.Writer}:{item.Sequence}")));

    private static Receipt? ParseOne(string text) =>
        text.Split(':') is [var revision, { Length: <= 32 } writer, var sequence] && writer.All(char.IsAsciiLetterOrDigit) && ParseNumber(revision) is { } first && ParseNumber(sequence) is { } second
            ? new(writer, second, first)
            : null;

    private static long? ParseNumber(string text) => text.Length <= 18 && long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;
}
