namespace StateStore;

/// <summary>
/// The sources that nearly every row reads, such as the text of a search. They are inputs of the stage itself, and a change of one runs all rows.
/// That spares each row an edge, and each write of such a source a mark for every row.
/// </summary>
internal sealed class SharedInputs(Stage stage)
{
    /// <summary>A source is shared if this many rows from all over the stage read it.</summary>
    public const int SampleSize = 16;

    /// <summary>With fewer rows than this, there is too little to gain.</summary>
    public const int MinRows = 256;

    private Input? _first;

    /// <summary>Makes them inputs of the stage's evaluation.</summary>
    /// <returns>False if one has changed. They are then forgotten, so every row has to run.</returns>
    public bool TryTrack(ThreadState thread)
    {
        for (var input = _first; input is not null; input = input.Next)
        {
            if (RowInputs.HasChanged(input.Source, input.Version, thread))
            {
                _first = null;
                return false;
            }

            stage.Track(input.Source, thread);
        }

        return true;
    }

    /// <summary>Keeps the row evaluation that has just begun from recording them, by making them look already read.</summary>
    public void HideFromRow()
    {
        for (var input = _first; input is not null; input = input.Next)
        {
            input.Source.LastReadBy = stage.RunStamp;
        }
    }

    /// <summary>Shares what all these rows have read. Each must be up to date.</summary>
    public void AddCommon(Edge?[] inputsByRow, ReadOnlySpan<int> sample, ThreadState thread)
    {
        for (var edge = inputsByRow[sample[0]]; edge is not null; edge = edge.NextInput)
        {
            var isCommon = edge.Version != Edge.NoVersion;
            foreach (var row in sample)
            {
                isCommon = isCommon && Contains(inputsByRow[row], edge.Source);
            }

            if (isCommon && TryAppend(edge))
            {
                stage.Track(edge.Source, thread);
            }
        }
    }

    private static bool Contains(Edge? inputs, Source source)
    {
        while (inputs is not null && inputs.Source != source)
        {
            inputs = inputs.NextInput;
        }

        return inputs is not null;
    }

    // In the order they were read, which is the order to check them in.
    private bool TryAppend(Edge edge)
    {
        ref var link = ref _first;
        for (; link is not null; link = ref link.Next)
        {
            if (link.Source == edge.Source)
            {
                return false;
            }
        }

        link = new(edge.Source, edge.Version);
        return true;
    }

    private sealed class Input(Source source, long version)
    {
        public Input? Next;

        public Source Source => source;

        public long Version => version;
    }
}
