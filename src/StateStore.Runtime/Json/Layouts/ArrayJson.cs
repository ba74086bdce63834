using System.Text.Json;

namespace StateStore;

/// <summary>Items as a JSON array, whichever collection holds them.</summary>
internal sealed class ArrayJson<T>(JsonCodec<T> codec)
{
    public JsonCodec<T> Codec => codec;

    public void Write(ReadOnlySpan<T> items, JsonSaving saving)
    {
        if (!saving.CanNest())
        {
            return;
        }

        var (filter, index) = (saving.Filter, 0);
        filter?.ThrowIfExcludesOneItem();
        saving.Writer.WriteStartArray();
        try
        {
            for (; index < items.Length; index++)
            {
                if (filter is null || (saving.Filter = filter.Below(index)) is not { IsExcluded: true })
                {
                    codec.Write(items[index], saving);
                }
            }
        }
        catch (Exception error) when (saving.Unwind(error, JsonPointer.Segment(index)))
        {
        }

        saving.Filter = filter;
        saving.Writer.WriteEndArray();
    }

    /// <summary>Reads the items. Stores among the current ones are updated in place and reused.</summary>
    /// <returns>Null if the array is to be left as it is.</returns>
    public List<T>? Read(ref Utf8JsonReader reader, ReadOnlySpan<T> current, JsonLoading loading)
    {
        JsonLoading.Open(reader, JsonTokenType.StartArray);
        var filter = loading.Filter;
        if (filter is { ExcludesAChild: true })
        {
            filter.ThrowIfExcludesOneItem();
            reader.Skip();
            return null;
        }

        // Rows are mostly where they were. While their ids say so, neither array needs to be looked through.
        var (isInStep, rowsInStep) = (codec.HoldsState, 0);
        (int Row, Likeness Likeness)[]? matches = null;
        List<T> items = [];
        try
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                var index = items.Count;
                if (isInStep && index < current.Length && !RowMatcher.HasSameId(StateNode.Of(current[index]), reader, loading))
                {
                    (isInStep, rowsInStep) = (false, index);
                    matches = MatchRows(reader, current[index..], filter, loading);
                }

                var (match, likeness) = matches is null ? (index, isInStep ? Likeness.Same : Likeness.Unknown)
                    : matches[index - rowsInStep] is { Row: >= 0 } found ? (rowsInStep + found.Row, found.Likeness)
                    : (-1, Likeness.Same);
                if (filter is not null)
                {
                    loading.Filter = filter.Below(index);
                }

                items.Add(loading.Read(codec, ref reader, (uint)match < (uint)current.Length ? current[match] : default!, likeness));
            }
        }
        catch (Exception error) when (loading.Unwind(error, JsonPointer.Segment(items.Count), reader))
        {
        }

        loading.Filter = filter;
        return items;
    }

    public bool AreSame(ReadOnlySpan<T> left, ReadOnlySpan<T> right, JsonWork work)
    {
        var same = left.Length == right.Length;
        for (var i = 0; same && i < left.Length; i++)
        {
            same = codec.AreSame(left[i], right[i], work);
        }

        return same;
    }

    private (int Row, Likeness Likeness)[]? MatchRows(Utf8JsonReader incoming, ReadOnlySpan<T> current, PathFilter? filter, JsonLoading loading)
    {
        var rows = current.ToArray();
        try
        {
            // What is excluded from a load was left out of the JSON too, and must not tell the rows apart.
            var json = loading.Render(saving =>
            {
                saving.Filter = filter;
                Write(rows, saving);
            });
            var present = new Utf8JsonReader(json, JsonInput.ReaderOptions(loading.Options));
            present.Read();
            present.Read();
            return RowMatcher.Match(ref present, ref incoming);
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            // Rows that can't be written are matched by position. Malformed JSON fails again, with its path, when it is read.
            return null;
        }
    }
}
