using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace StateStore;

/// <summary>Keys for a server that keeps them as UTF-8. Each storage package compiles this file.</summary>
internal static class KeyText
{
    /// <summary>Refuses what UTF-8 would turn into another key.</summary>
    public static string Check(string key, [CallerArgumentExpression(nameof(key))] string? parameterName = null)
    {
        ArgumentNullException.ThrowIfNull(key, parameterName);
        for (var rest = key.AsSpan(); !rest.IsEmpty;)
        {
            rest = Rune.DecodeFromUtf16(rest, out var rune, out var length) == OperationStatus.Done && rune.Value != 0
                ? rest[length..]
                : throw new ArgumentException("The text has a zero character or half of a surrogate pair, which the server can't keep.", parameterName);
        }

        return key;
    }
}
