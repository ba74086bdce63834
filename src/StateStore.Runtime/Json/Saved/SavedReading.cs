using System.Text.Json;

namespace StateStore;

/// <summary>What loading saved state adds to a load: it gives one object to all of its places, and notes the nulls that don't belong.</summary>
internal sealed class SavedReading
{
    private readonly Dictionary<long, (StrongBox<object?> Object, bool IsFirst)> _places = [];
    private bool _needsSecondPass;
    private bool _isSecondPass;

    public SavedReading(IReadOnlyList<int[]> shared)
    {
        foreach (var places in shared)
        {
            var box = new StrongBox<object?>();
            Array.ForEach(places, place => _places[place] = (box, place == places[0]));
        }
    }

    public HashSet<(int Offset, string Inside)> Nulls { get; } = [];

    /// <summary>The lowest bit is set if the next value must not be null, the second if its items must not, and so on.</summary>
    public int NotNull { get; set; }

    /// <summary>A place that was read before its object was known gets it in a second pass.</summary>
    public bool TryStartSecondPass() => _needsSecondPass && !_isSecondPass && (_isSecondPass = true);

    /// <summary>A place that can't be given another object decides for the others.</summary>
    public void NoteFixed(long offset, StateNode node)
    {
        NotNull >>= 1;
        if (_places.Count > 0 && _places.TryGetValue(offset, out var place) && place.Object.Value != node.Facade)
        {
            _needsSecondPass |= place.Object.Value is not null;
            place.Object.Value = node.Facade;
        }
    }

    public T Read<T>(JsonCodec<T> codec, ref Utf8JsonReader reader, T current, Likeness likeness, JsonLoading loading)
    {
        var notNull = NotNull;
        if (reader.TokenType == JsonTokenType.Null && (notNull & 1) != 0)
        {
            Nulls.Add(((int)reader.TokenStartIndex, ""));
        }

        NotNull = notNull >> 1;
        var value = _places.Count > 0 && _places.TryGetValue(reader.TokenStartIndex, out var place)
            ? ReadShared(codec, ref reader, current, likeness, place, loading)
            : RowReuse.Read(codec, ref reader, current, likeness, loading);
        NotNull = notNull;
        return value;
    }

    private T ReadShared<T>(JsonCodec<T> codec, ref Utf8JsonReader reader, T current, Likeness likeness, (StrongBox<object?> Object, bool IsFirst) place, JsonLoading loading)
    {
        if (place.Object.Value is T known)
        {
            return codec.Read(ref reader, known, loading);
        }

        if (!place.IsFirst && !_isSecondPass)
        {
            // Loading it in place could overwrite a row that it no longer stands for.
            _needsSecondPass = true;
            if (current is not null)
            {
                reader.Skip();
                return current;
            }
        }

        var value = RowReuse.Read(codec, ref reader, current, likeness, loading);
        if (place.IsFirst && StateNode.Of(value) is not null)
        {
            place.Object.Value = value;
        }

        return value;
    }
}
