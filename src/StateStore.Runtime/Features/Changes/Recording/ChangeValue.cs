using System.Text;

namespace StateStore;

/// <summary>A value before or after a change. One with live state in it comes with its JSON from that moment.</summary>
internal sealed class ChangeValue(object? value, JsonCodec codec)
{
    private static readonly StoreJsonOptions ForLogs = new() { IsForDisplay = true, IncludeTransient = true, MaxBytes = 1 << 20 };

    public object? Value => value;

    /// <summary>The JSON without and with transient state. It is often one and the same.</summary>
    public (CapturedJson Saved, CapturedJson Whole)? Captured { get; init; }

    public bool IsCaptured => Captured is not null;

    /// <summary>What the function writes as JSON, on one short line and without secrets. It never throws.</summary>
    public static string Show(ScopeMember home, Action<JsonSaving> write)
    {
        try
        {
            using var saving = JsonSaving.Run(home, ForLogs, "show a value", write);
            return DisplayText.OneLine(Encoding.UTF8.GetString(saving.Written.Span));
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            return "(can't be shown)";
        }
    }

    public void Write(JsonSaving saving)
    {
        if (Captured is not var (saved, whole))
        {
            codec.WriteBoxed(value, saving);
            return;
        }

        var json = saving.Options.IncludeTransient ? whole : saved;
        saving.Flaw(json.Flaw);
        saving.Writer.WriteRawValue(json.Utf8, skipInputValidation: true);
    }

    public bool IsSameAs(ChangeValue other, JsonWork work) => codec.AreSameBoxed(value, other.Value, work) && (Captured, other.Captured) switch
    {
        (null, null) => !codec.HoldsState || value is null,
        (var (_, own), var (_, others)) => (own.Flaw ?? others.Flaw) is null && own.Utf8.AsSpan().SequenceEqual(others.Utf8),
        _ => false,
    };
}

/// <param name="Utf8">The JSON, with notes in place of what has none.</param>
/// <param name="Flaw">Why it is only good for display.</param>
internal sealed record CapturedJson(byte[] Utf8, Exception? Flaw);
