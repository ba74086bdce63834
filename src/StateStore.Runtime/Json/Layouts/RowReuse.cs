using System.Collections;
using System.Text.Json;

namespace StateStore;

/// <summary>How sure it is that a present row is the one being loaded.</summary>
internal enum Likeness : byte
{
    /// <summary>It has the same id or content, or is not a row.</summary>
    Same,

    /// <summary>Its first text property is the same, which is mostly a name or title.</summary>
    SameName,

    /// <summary>It was left over.</summary>
    Unknown,
}

/// <summary>Updates a row that may be another one only if that passes nothing on: no secret, and nothing else that the JSON doesn't give.</summary>
internal static class RowReuse
{
    public static T Read<T>(JsonCodec<T> codec, ref Utf8JsonReader reader, T current, Likeness likeness, JsonLoading loading) =>
        likeness == Likeness.Same || StateNode.Of(current) is not { } row ? codec.Read(ref reader, current, loading) : ReadDoubtful(codec, ref reader, current, row, likeness, loading);

    private static T ReadDoubtful<T>(JsonCodec<T> codec, ref Utf8JsonReader reader, T current, StateNode row, Likeness likeness, JsonLoading loading)
    {
        var again = reader;
        var (filter, ambient, notNull) = (loading.Filter, loading.Thread.Ambient, loading.Saved?.NotNull ?? 0);
        T fresh;
        try
        {
            fresh = codec.Read(ref reader, default!, loading);
        }
        catch (Exception error) when (error is NotSupportedException or JsonException)
        {
            // Where only its holder can construct such a row, the one there has to do. It also gives malformed JSON a more exact path.
            reader = again;
            Restore();
            var kept = codec.Read(ref reader, current, loading);
            if (error is JsonException && likeness == Likeness.Unknown)
            {
                throw;
            }

            return kept;
        }

        if (!row.IsNewborn(loading.Thread))
        {
            loading.Reach(row);
        }

        Restore();
        var trial = new Transaction(loading.Thread, row);
        var isKept = false;
        try
        {
            isKept = ReferenceEquals(codec.Read(ref again, current, loading), current) && AreAlike(codec, current, fresh, likeness, loading);
            return isKept ? current : fresh;
        }
        finally
        {
            if (isKept)
            {
                trial.Commit();
            }
            else
            {
                trial.Rollback();
            }
        }

        void Restore()
        {
            (loading.Filter, loading.Holder, loading.Thread.Ambient) = (filter, null, ambient);
            loading.Saved?.NotNull = notNull;
        }
    }

    private static bool AreAlike<T>(JsonCodec<T> codec, T updated, T fresh, Likeness likeness, JsonLoading loading)
    {
        try
        {
            var (left, right) = (Describe(updated), Describe(fresh));
            return (likeness == Likeness.SameName || left.Json.AsSpan().SequenceEqual(right.Json))
                && left.Hidden.SequenceEqual(right.Hidden, EqualityComparer<object?>.Create(static (first, second) => Equals(first, second) || (IsEmpty(first) && IsEmpty(second))));
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            return false;
        }

        (byte[] Json, List<object?> Hidden) Describe(T row)
        {
            List<StateNode> nodes = [];
            var json = loading.Render(saving =>
            {
                saving.OnVisit = nodes.Add;
                codec.Write(row, saving);
            });
            return (json.ToArray(), [.. nodes.OfType<StoreNode>().SelectMany(store => store.Shape.Layout.Properties.Where(IsHidden).Select(property => property.SlotIn(store).Value))]);
        }

        bool IsHidden(StateJson property) => property.IsSecret || (likeness == Likeness.Unknown && !(property.IsWritten && property.IsLoadedWith(loading.Options)));
    }

    private static bool IsEmpty(object? value) => value is IEnumerable items && !items.Cast<object?>().Any();
}
