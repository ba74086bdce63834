using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>Turns what people and editors save into plain UTF-8, within the size limit.</summary>
internal static class JsonInput
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static JsonReaderOptions ReaderOptions(StoreJsonOptions options) =>
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = options.MaxDepth };

    public static void ThrowIfTooLarge(long size, int maxBytes)
    {
        if (size > maxBytes)
        {
            throw new JsonException($"The JSON is larger than the limit of {maxBytes} bytes. Raise StoreJsonOptions.MaxBytes if that is expected.");
        }
    }

    public static JsonBuffer Encode(string json, StoreJsonOptions? options, [CallerArgumentExpression(nameof(json))] string? parameterName = null)
    {
        ArgumentNullException.ThrowIfNull(json, parameterName);
        var maxBytes = MaxBytes(options);
        ThrowIfTooLarge(json.Length, maxBytes);
        try
        {
            var size = StrictUtf8.GetByteCount(json);
            ThrowIfTooLarge(size, maxBytes);
            var buffer = new JsonBuffer(maxBytes);
            buffer.Advance(StrictUtf8.GetBytes(json, buffer.GetSpan(size)));
            return buffer;
        }
        catch (EncoderFallbackException error)
        {
            var line = json.AsSpan(0, error.Index).Count('\n');
            throw new JsonException($"The JSON has half of a surrogate pair on line {line + 1}. Write it as a \\u escape.", null, line, null);
        }
    }

    public static async Task<JsonBuffer> ReadAsync(Stream stream, StoreJsonOptions? options, CancellationToken cancellationToken)
    {
        var buffer = new JsonBuffer(MaxBytes(options));
        try
        {
            while (await stream.ReadAsync(buffer.GetMemory(), cancellationToken).ConfigureAwait(false) is > 0 and var count)
            {
                buffer.Advance(count);
            }

            return buffer;
        }
        catch
        {
            buffer.Dispose();
            throw;
        }
    }

    /// <summary>Drops a byte order mark and converts UTF-16.</summary>
    public static ReadOnlySpan<byte> ToUtf8(ReadOnlySpan<byte> json, StoreJsonOptions? options)
    {
        ThrowIfTooLarge(json.Length, MaxBytes(options));
        return Decode(json, isStrict: true);
    }

    // JSON begins with an ASCII character, so a zero byte there gives UTF-16 away.
    public static ReadOnlySpan<byte> Decode(ReadOnlySpan<byte> json, bool isStrict)
    {
        var utf8 = json switch
        {
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => FromUtf16(json, isBigEndian: false, isStrict),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => FromUtf16(json, isBigEndian: true, isStrict),
            _ => json,
        };
        return utf8 is [0xEF, 0xBB, 0xBF, .. var rest] ? rest : utf8;
    }

    private static int MaxBytes(StoreJsonOptions? options) => (options ?? StoreJsonOptions.Default).MaxBytes;

    private static byte[] FromUtf16(ReadOnlySpan<byte> json, bool isBigEndian, bool isStrict)
    {
        try
        {
            return Encoding.UTF8.GetBytes(new UnicodeEncoding(isBigEndian, byteOrderMark: false, throwOnInvalidBytes: isStrict).GetString(json));
        }
        catch (DecoderFallbackException error)
        {
            throw new JsonException($"The JSON begins as UTF-16, but is not valid UTF-16 near byte {error.Index}.", error);
        }
    }
}
