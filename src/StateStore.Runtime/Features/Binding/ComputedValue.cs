namespace StateStore;

/// <summary>What one store's <c>PropertyChanged</c> knows of a computed property. Direct reads of the property don't come here.</summary>
internal sealed class ComputedValue(SelectorProperty property, StoreNode node)
{
    private long? _seenVersion;

    public SelectorProperty Property => property;

    private Selector Selector { get; } = (Selector)property.CreateSource(node);

    /// <summary>Brings it up to date, within the announcer's evaluation.</summary>
    /// <returns>Whether it has changed since the last look.</returns>
    public bool Look(ThreadState thread)
    {
        // A getter that ran while the constructor was still setting fields may have failed before it read any state.
        var hadFailed = Selector.Error is not null;
        Selector.MustRun |= hadFailed;
        Selector.Refresh(thread);
        thread.Reader!.Track(Selector, thread);

        var changed = _seenVersion is { } seen ? seen != Selector.Version && !(hadFailed && Selector.Error is not null) : node.Shape.RaisePropertyChanged is not null && MayHaveChangedUnseen(thread);
        _seenVersion = Selector.Version;
        return changed;
    }

    // With a class's own event the first look may come after the first write. Another store keeps no versions until it is observed.
    private bool MayHaveChangedUnseen(ThreadState thread) => Selector.Inputs(beforeEntering: thread.Retain).Any(input =>
        input.Edge is { Source: { Kind: not SourceKind.Selector } source } edge && (edge.Version != 0 || (source.Home is StoreNode && source.Home != node)));
}
