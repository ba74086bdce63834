using System.Text;
using System.Text.Json;

namespace StateStore;

/// <summary>
/// Decides which present row each incoming row is, so that a load which inserts, removes or reorders leaves the other rows alone.
/// Rows with an <c>id</c> match by it. Others match by content, then by their first text property, and those left over by their neighbours or in order.
/// It goes by 64-bit hashes.
/// </summary>
internal static class RowMatcher
{
    private const int None = -1;

    /// <summary>Whether the row at the reader has the id of a present store. It may say no when unsure.</summary>
    public static bool HasSameId(StateNode? present, Utf8JsonReader row, JsonLoading loading)
    {
        if (present is not StoreNode { Shape.Layout.Id: { } id } store || row.TokenType != JsonTokenType.StartObject)
        {
            return false;
        }

        try
        {
            while (row.Read() && row.TokenType == JsonTokenType.PropertyName)
            {
                if (row.ValueTextEquals(id.Utf8Name))
                {
                    return row.Read() && row.TokenType is JsonTokenType.String or JsonTokenType.Number && id.Holds(ref row, store, loading);
                }

                row.Skip();
            }
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            // It fails again, with its path, when the row is read.
        }

        return false;
    }

    /// <summary>Each reader stands at the first of its rows.</summary>
    /// <returns>For each incoming row, the index of a present row or -1, and how sure that is.</returns>
    public static (int Row, Likeness Likeness)[] Match(ref Utf8JsonReader presentRows, ref Utf8JsonReader incomingRows)
    {
        var present = ReadPrints(ref presentRows);
        var incoming = ReadPrints(ref incomingRows);
        var matches = new (int Row, Likeness Likeness)[incoming.Count];
        var isTaken = new bool[present.Count];
        Array.Fill(matches, (None, Likeness.Same));

        // Going by place first keeps rows that look alike from trading places.
        var growth = incoming.Count - present.Count;
        var shorter = Math.Min(incoming.Count, present.Count);
        for (var i = 0; i < shorter && (TryTake(i, i) || growth == 0); i++)
        {
        }

        for (var i = incoming.Count - 1; i >= incoming.Count - shorter && TryTake(i, i - growth); i--)
        {
        }

        PairUp(Likeness.Same, _ => true, print => print.Hash);
        PairUp(Likeness.SameName, print => print.Name != 0, print => print.Name);

        // An edited row mostly still follows the row that it followed.
        for (var i = 1; i < matches.Length; i++)
        {
            if (matches[i - 1].Row + 1 is > 0 and var next && next < present.Count && matches[i].Row == None && !isTaken[next] && !incoming[i].IsId && !present[next].IsId)
            {
                Take(i, next, Likeness.Unknown);
            }
        }

        PairUp(Likeness.Unknown, print => !print.IsId, _ => 0);
        return matches;

        void PairUp(Likeness likeness, Func<Print, bool> counts, Func<Print, ulong> keyOf)
        {
            var free = Enumerable.Range(0, present.Count).Where(row => !isTaken[row] && counts(present[row]))
                .GroupBy(row => keyOf(present[row])).ToDictionary(rows => rows.Key, rows => new Queue<int>(rows));
            for (var i = 0; i < matches.Length; i++)
            {
                if (matches[i].Row == None && counts(incoming[i]) && free.TryGetValue(keyOf(incoming[i]), out var rows) && rows.TryDequeue(out var row))
                {
                    Take(i, row, likeness);
                }
            }
        }

        bool TryTake(int index, int row) => matches[index].Row == None && !isTaken[row] && incoming[index] == present[row] && Take(index, row, Likeness.Same);

        bool Take(int index, int row, Likeness likeness)
        {
            matches[index] = (row, likeness);
            return isTaken[row] = true;
        }
    }

    private static List<Print> ReadPrints(ref Utf8JsonReader reader)
    {
        List<Print> prints = [];
        for (; reader.TokenType != JsonTokenType.EndArray; reader.Read())
        {
            prints.Add(ReadPrint(ref reader));
        }

        return prints;
    }

    private static Print ReadPrint(ref Utf8JsonReader reader)
    {
        var depth = reader.CurrentDepth;
        var isOpen = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
        var content = Hash(0, reader);
        ulong? id = null;
        ulong? name = null;
        var isIdNext = false;
        while (isOpen && reader.Read() && reader.CurrentDepth > depth)
        {
            if (isIdNext && reader.TokenType is JsonTokenType.String or JsonTokenType.Number)
            {
                id = Hash(0, reader);
            }

            if (name is null && reader.TokenType == JsonTokenType.String && reader.CurrentDepth == depth + 1)
            {
                name = reader.ValueSpan.IsEmpty ? 0 : Hash(0, reader);
            }

            isIdNext = reader.TokenType == JsonTokenType.PropertyName && reader.CurrentDepth == depth + 1 && Ascii.EqualsIgnoreCase(reader.ValueSpan, "id"u8);
            content = id is null ? Hash(content, reader) : 0;
        }

        return new(id ?? content, IsId: id is not null, id is null ? name ?? 0 : 0);
    }

    // FNV-1a of the token's text, which is the same whether or not a number is quoted or a letter escaped.
    private static ulong Hash(ulong hash, in Utf8JsonReader reader)
    {
        const ulong Prime = 1099511628211;
        hash = (hash ^ 14695981039346656037) * Prime;
        var caseBit = reader.TokenType == JsonTokenType.PropertyName ? 0x20u : 0;
        foreach (var unit in reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(StringCodec.Read(reader)) : reader.ValueSpan)
        {
            hash = (hash ^ (unit | caseBit)) * Prime;
        }

        return hash;
    }

    private readonly record struct Print(ulong Hash, bool IsId, ulong Name);
}
