using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>The rows in a range of indexes: any chain of <c>Skip</c> and <c>Take</c>.</summary>
internal sealed class Window<T>(RankedRows<T> source, int start, int length) : Subset<T>(source)
{
    // A changed row costs about as much as looking at this many rows of the window.
    private const int RowsPerChange = 4;

    private long _seen;

    private long End => (long)start + length;

    /// <summary>A range of the stage's rows.</summary>
    public static Window<T> Of(Stage<T> stage, int skip, int take)
    {
        (skip, take) = (Math.Max(0, skip), Math.Max(0, take));
        var all = stage is Window<T> window ? window.Narrow(ref skip, ref take) : stage.Ranked;

        // The selector that picks a page keeps the order alive, also while a control has let go of one page and not yet taken the next.
        all.Keeper.Keep();
        return all.Derived.GetOrAdd(new(Operator.Window, start: skip, length: take), all, static (all, key) => new Window<T>(all, key.Start, key.Length));
    }

    protected override ExceptionDispatchInfo? Update(ThreadState thread)
    {
        if (ReadAsInput(All, thread) is { } error)
        {
            return error;
        }

        var changes = All.Clock - _seen;
        if (_seen > 0 && changes * RowsPerChange < Math.Min(length, All.Count))
        {
            FollowChanges((int)changes);
        }
        else
        {
            CheckAll();
        }

        _seen = All.Clock;
        FreeVacatedRows();
        return null;
    }

    private RankedRows<T> Narrow(ref int skip, ref int take)
    {
        (skip, take) = ((int)Math.Min(int.MaxValue, (long)start + skip), Math.Clamp(length - skip, 0, take));
        return All;
    }

    // Each change shifts the other rows by one at most, so only those near an edge can have crossed it.
    private void FollowChanges(int count)
    {
        foreach (var row in All.ChangedSince(_seen))
        {
            Check(row, All.Has(row) ? All.IndexOf(row) : NoRow);
        }

        CheckRange(start - count, (long)start + count);
        CheckRange(End - count, End + count);
    }

    private void CheckAll()
    {
        for (var row = 0; row < Capacity; row++)
        {
            if (Has(row) && SourceRowOf(row) is var sourceRow && !(All.Has(sourceRow) && Covers(All.IndexOf(sourceRow))))
            {
                Vacate(row);
            }
        }

        Reserve((int)(Math.Min(End, All.Count) - start - Count));
        CheckRange(start, End);
    }

    private void CheckRange(long from, long to)
    {
        for (var index = Math.Max(0, from); index < Math.Min(to, All.Count); index++)
        {
            Check(All.RowAt((int)index), (int)index);
        }
    }

    private void Check(int sourceRow, int index)
    {
        if (!Covers(index))
        {
            Exclude(sourceRow);
        }
        else if (All.HasChangedSince(sourceRow, _seen) || OwnRowOf(sourceRow) == NoRow)
        {
            Include(sourceRow);
        }
    }

    private bool Covers(int index) => index >= start && index < End;
}
