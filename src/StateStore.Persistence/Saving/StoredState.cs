namespace StateStore;

/// <summary>A write that is ready to be sent.</summary>
internal sealed record PreparedWrite(byte[] Data, Snapshot Snapshot, Receipts Receipts, Receipt Receipt);

/// <summary>What one writer knows of its key: what the storage held, what the store had in common with that, and which writes may have landed since.</summary>
internal sealed class StoredState(string key)
{
    // Each keeps a whole state. One that was missing at this many later reads is taken as lost.
    private const int MaxUnanswered = 4;

    private readonly List<(Receipt Receipt, Snapshot Common)> _unanswered = [];
    private readonly HashSet<Receipt> _issued = [];

    // Where the storage can't compare and swap, a writer that read at the same moment may overwrite the last write.
    private (Receipt Receipt, Snapshot? Common)? _overwritable;

    /// <summary>Null if it held nothing.</summary>
    public StorageEntry? Entry { get; private set; }

    public Receipts Receipts { get; private set; } = Receipts.None;

    /// <summary>The state that both the store's changes and other writers' are changes of. Null if it had no JSON form.</summary>
    public Snapshot? Common { get; set; }

    /// <summary>Whether the next save has to write even if the state is as it was loaded.</summary>
    public bool NeedsRewriting { get; set; }

    public bool HasUnansweredWrites => _unanswered.Count > 0;

    public bool Holds(StorageEntry entry) => Entry is not null && Entry.Data.Span.SequenceEqual(entry.Data.Span);

    public bool IsSaved(Snapshot snapshot) => !NeedsRewriting && !HasUnansweredWrites && Common?.IsSameAs(snapshot) == true;

    /// <summary>The receipt must come back through <see cref="Drop"/>, <see cref="Confirm"/> or <see cref="Doubt"/>.</summary>
    public PreparedWrite Prepare(StateSerializer serializer)
    {
        var receipt = ReceiptBook.Issue(key, Receipts.Revision + 1);
        _issued.Add(receipt);
        try
        {
            var receipts = Receipts.With(receipt);
            var (data, snapshot) = serializer.Save(receipts);
            return new(data, snapshot, receipts, receipt);
        }
        catch
        {
            Settle(receipt);
            throw;
        }
    }

    public void Drop(PreparedWrite write) => Settle(write.Receipt);

    public void Confirm(PreparedWrite write, StorageEntry entry, bool isAtomic)
    {
        var before = Common;
        Drop(write);
        Replace(entry, write.Receipts, write.Snapshot);
        (_overwritable, NeedsRewriting) = (isAtomic ? null : (write.Receipt, before), false);
    }

    /// <param name="write">A write that got no answer.</param>
    /// <param name="common">What the store has in common with the storage if it landed.</param>
    public void Doubt(PreparedWrite write, Snapshot common)
    {
        _unanswered.Add((write.Receipt, _unanswered is [.., var (_, last)] && last.IsSameAs(common) ? last : common));
        if (_unanswered.Count > MaxUnanswered)
        {
            Settle(_unanswered[0].Receipt);
            _unanswered.RemoveAt(0);
        }
    }

    /// <summary>What newer data with these receipts has in common with the store.</summary>
    /// <returns>Also whether the data may have this writer's unsaved changes already, and whether it lacks saved ones.</returns>
    public (Snapshot? Common, bool IsUnsure, bool IsOverwritten) CommonWith(Receipts newer) =>
        _unanswered.FindLast(write => newer.Include(write.Receipt) == true) is { Common: { } landed } ? (landed, false, false)
        : _overwritable is var (receipt, before) && newer.Revision >= receipt.Revision && newer.Include(receipt) == false ? (before, false, true)
        : (Common, _unanswered.Exists(write => newer.Include(write.Receipt) is null), false);

    /// <summary>Notes that the storage holds something else, so that no earlier write can land any more.</summary>
    public void Replace(StorageEntry? entry, Receipts receipts, Snapshot? common)
    {
        ReturnReceipts();
        _unanswered.Clear();
        (Entry, Receipts, Common, _overwritable) = (entry, receipts, common, null);
    }

    /// <summary>Takes the storage's own form of the entry that is known, whose tag may differ.</summary>
    public void Renew(StorageEntry entry) => Entry = entry;

    /// <summary>Lets other writers of this process have the names on the receipts that are still open.</summary>
    public void ReturnReceipts() => _unanswered.ForEach(write => Settle(write.Receipt));

    private void Settle(Receipt receipt)
    {
        if (_issued.Remove(receipt))
        {
            ReceiptBook.Settle(key, receipt);
        }
    }
}
