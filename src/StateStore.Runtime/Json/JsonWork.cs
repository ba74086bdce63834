using System.Text.Json;

namespace StateStore;

/// <summary>What a save and a load share. A path is put together only when something fails, by exception filters on the way out.</summary>
internal abstract class JsonWork(StoreScope scope, StoreJsonOptions options) : IDisposable
{
    private readonly List<string> _failedAt = [];
    private Exception? _failure;
    private JsonSaving? _scratch;

    public StoreScope Scope => scope;

    public StoreJsonOptions Options => options;

    /// <summary>The excluded paths below the value at hand.</summary>
    public PathFilter? Filter { get; set; } = options.Excluded;

    /// <summary>The property whose plain value is at hand, while unknown properties are kept.</summary>
    public UnknownsKey? Holder { get; set; }

    public JsonSerializerOptions Serializer => field ??= SerializerOptions.For(options.JsonContext ?? scope.JsonContext, options.MaxDepth);

    /// <summary>In JSON for display, the first thing that would otherwise have been an error.</summary>
    public Exception? FirstFlaw { get; protected set; }

    /// <summary>Throws the error, if there is one, or in JSON for display only notes it.</summary>
    public void Flaw(Exception? error)
    {
        if (error is not null && !options.IsForDisplay)
        {
            // A recorded error may be thrown by several listeners at once.
            throw error is NotSupportedException ? new NotSupportedException(error.Message, error) : new JsonException(ReasonOf(error), error);
        }

        FirstFlaw ??= error;
    }

    /// <summary>Notes one more segment of the failing path, innermost first.</summary>
    /// <returns>False, so that the exception carries on.</returns>
    public bool Unwind(Exception error, string? segment)
    {
        if (_failure != error)
        {
            _failure = error;
            _failedAt.Clear();
        }

        if (segment is not null)
        {
            _failedAt.Insert(0, segment);
        }

        return false;
    }

    public bool Unwind(Exception error, IEnumerable<string> segments) => segments.Reverse().Any(segment => Unwind(error, segment));

    /// <summary>The whole JSON of one value, with nothing excluded. It is good until the next call.</summary>
    public ReadOnlySpan<byte> Render(Action<JsonSaving> write)
    {
        _scratch ??= new(scope, options with { Excluded = null, Unknown = null, WriteIndented = false });
        _scratch.Reset();
        _scratch.OnVisit = null;
        write(_scratch);
        FirstFlaw ??= _scratch.FirstFlaw;
        return _scratch.Written.Span;
    }

    public ReadOnlySpan<byte> Render<T>(JsonCodec<T> codec, T value) => Render(saving => codec.Write(value, saving));

    public virtual void Dispose() => _scratch?.Dispose();

    /// <summary>Whether the exception is about the JSON, and not the runtime's own way of starting an operation again.</summary>
    public static bool IsFault(Exception error) =>
        error is not (ScopeDeadlockException or OutOfMemoryException or JsonLoading.OtherScopeReached) && error != ThreadState.Current.Interruption;

    /// <summary>The exception for the caller. A type that can't be handled keeps its own kind, since the data is not to blame.</summary>
    /// <param name="error">What was thrown.</param>
    /// <param name="attempt">What could not be done, such as <c>load TodoStore</c>.</param>
    /// <param name="position">The line and the byte in it, counted from zero.</param>
    public Exception Explain(Exception error, string attempt, (long Line, long Byte)? position = null)
    {
        Unwind(error, segment: null);
        var path = JsonPointer.Join(_failedAt);
        var message = $"Could not {attempt}{(path.Length > 0 ? $" at {path}" : "")}{(position is { } at ? $", line {at.Line + 1}" : "")}. {ReasonOf(error)}";
        return error is NotSupportedException ? new NotSupportedException(message, error) : new JsonException(message, path, position?.Line, position?.Byte, error);
    }

    /// <summary>The message, shortened: the reader and the serializer append positions of their own, and may quote the rest of the document.</summary>
    public static string ReasonOf(Exception error)
    {
        const int MaxLength = 300;
        var reason = error.Message;
        if (error is not JsonException { LineNumber: not null })
        {
            return reason;
        }

        reason = reason.LastIndexOf(" LineNumber: ", StringComparison.Ordinal) is >= 0 and var end ? reason[..end].TrimEnd('|', ' ') : reason;
        return reason.Length <= MaxLength ? reason : $"{reason[..(MaxLength / 4)]}…{reason[^(MaxLength / 2)..]}";
    }
}
