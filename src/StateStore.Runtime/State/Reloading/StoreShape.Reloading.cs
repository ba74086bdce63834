namespace StateStore.CompilerServices;

// An edit replaces the whole class of a shape, so that its static fields are set afresh. Methods that weren't edited go on using the old one's members.
public abstract partial class StoreShape
{
    private Lineage? _lineage;
    private ReloadPlan? _reloadPlan;
    private StoreShape? _rebuilt;

    /// <summary>Whether an edit has replaced this class or a base.</summary>
    internal bool IsEdited { get; private set; }

    /// <summary>This shape, on the newest shape of its base.</summary>
    /// <param name="hash">Changes with the class, so that an edit compiles the caller again and it refers to the new class.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StoreShape Edition(uint hash) => MetadataUpdater.IsSupported ? OnNewestBase() : this;

    /// <summary>Runs the initializers of the properties that the store was constructed without.</summary>
    /// <param name="store">The store.</param>
    /// <param name="earlier">The shape it has had, if it has been used.</param>
    internal void InitializeAddedState(IStore store, StoreShape? earlier)
    {
        for (var shape = this; shape is { IsEdited: true }; shape = shape._base)
        {
            foreach (var (property, initializeIfUnset) in shape._reloadPlan!.Initializers)
            {
                if (!Array.Exists(earlier?.Members ?? [], member => member.Index == property.Index))
                {
                    initializeIfUnset(store);
                }
            }
        }
    }

    /// <summary>Describes the class to hot reload.</summary>
    protected virtual void DescribeReload(ReloadPlan plan)
    {
    }

    private void JoinEarlierEditions()
    {
        DescribeReload(_reloadPlan = new(GetType()));
        IsEdited = _base is { IsEdited: true } || _reloadPlan.IsReplacement;
        _lineage = _base?._lineage ?? Lineage.Of(_reloadPlan.StoreType);
        _lineage.Join(_reloadPlan.StoreType, Members.AsSpan(_base?.MemberCount ?? 0));
    }

    private StoreShape OnNewestBase()
    {
        if (_reloadPlan!.Base is not var (newest, rebuild))
        {
            return this;
        }

        var known = _rebuilt;
        if ((known ?? this)._base != newest())
        {
            Interlocked.CompareExchange(ref _rebuilt, rebuild(), known);
        }

        return _rebuilt ?? this;
    }
}
