using System.Numerics;

namespace StateStore;

/// <summary>When each row of a stage last changed. Readers keep their own place in it, so it needs no list of them and never grows for a slow one.</summary>
internal struct ChangeLog()
{
    // A reader that is further behind than this share of the rows looks at all of them, at a constant cost for each change.
    private const int RowsPerRecentChange = 16;

    private long[] _changedAt = [];
    private int[] _recent = [];
    private long _recentSince;

    /// <summary>How many changes there have been.</summary>
    public long Clock { get; private set; }

    public void Add(int row)
    {
        _recent[Clock & (_recent.Length - 1)] = row;
        _changedAt[row] = ++Clock;
    }

    public void Grow(int capacity)
    {
        Array.Resize(ref _changedAt, capacity);
        (_recent, _recentSince) = (new int[BitOperations.RoundUpToPowerOf2((uint)Math.Max(4, capacity / RowsPerRecentChange))], Clock);
    }

    public readonly bool HasChangedSince(int row, long clock) => _changedAt[row] > clock;

    /// <summary>Each row that changed since then, once.</summary>
    public readonly Rows Since(long clock) => new(_changedAt, clock >= _recentSince && Clock - clock <= _recent.Length ? _recent : null, clock, Clock);

    public struct Rows(long[] changedAt, int[]? recent, long since, long until)
    {
        public int Current { get; private set; } = -1;

        public readonly Rows GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (recent is null)
            {
                return FindNextInAll();
            }

            while (since < until)
            {
                Current = recent[since & (recent.Length - 1)];
                if (changedAt[Current] == ++since)
                {
                    return true;
                }
            }

            return false;
        }

        private bool FindNextInAll()
        {
            while (++Current < changedAt.Length)
            {
                if (changedAt[Current] > since)
                {
                    return true;
                }
            }

            return false;
        }
    }
}
