namespace StateStore;

/// <summary>Builds a <see cref="JsonOutline"/>. Each note is about the value that is written next.</summary>
internal sealed class OutlineRecorder
{
    // A node's id and its offset in one number. Sorting them finds repeats at a fraction of the cost of hashing every row.
    private readonly List<long> _visits = [];
    private readonly List<(int Offset, bool IsDictionary, bool IsConverted, bool IsOutsider, Type? Class)> _notes = [];
    private JsonSaving? _saving;

    private int Offset => (int)_saving!.Writer.BytesCommitted + _saving.Writer.BytesPending;

    public OutlineRecorder Start(JsonSaving saving)
    {
        _saving = saving;
        _visits.Clear();
        _notes.Clear();
        return this;
    }

    public void NoteNode(StateNode node)
    {
        _visits.Add(((long)node.Id << 32) | (uint)Offset);
        if (node.Scope != _saving!.Scope)
        {
            _notes.Add((Offset, false, false, IsOutsider: true, null));
        }
    }

    public void NoteDictionary() => _notes.Add((Offset, IsDictionary: true, false, false, null));

    public void NoteConverted() => _notes.Add((Offset, false, IsConverted: true, false, null));

    public void NoteClass(Type type) => _notes.Add((Offset, false, false, false, type));

    public JsonOutline Finish(ReadOnlySpan<byte> utf8)
    {
        var outline = new JsonOutline();
        foreach (var (offset, isDictionary, isConverted, isOutsider, type) in _notes)
        {
            var start = StartOfValue(utf8, offset);
            var other = outline.Notes.GetValueOrDefault(start);
            outline.Notes[start] = (isDictionary || other.IsDictionary, isConverted || other.IsConverted, isOutsider || other.IsOutsider, type ?? other.Class);
        }

        _visits.Sort();
        for (int first = 0, end = 1; first < _visits.Count; first = end++)
        {
            while (end < _visits.Count && _visits[end] >> 32 == _visits[first] >> 32)
            {
                end++;
            }

            if (end - first > 1)
            {
                var places = new int[end - first];
                for (var i = 0; i < places.Length; i++)
                {
                    places[i] = StartOfValue(utf8, (int)_visits[first + i]);
                }

                outline.Shared.Add(places);
            }
        }

        _saving = null;
        return outline;
    }

    // The writer puts a value's comma and indentation before it only as it writes the value.
    private static int StartOfValue(ReadOnlySpan<byte> utf8, int offset) => offset + utf8[offset..].IndexOfAnyExcept(", \n"u8);
}
