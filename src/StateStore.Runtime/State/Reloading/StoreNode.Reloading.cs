namespace StateStore.CompilerServices;

// Moving a live store to the newest shape of its class.
public sealed partial class StoreNode : IReloadable
{
    void IReloadable.OnReloaded(ThreadState thread) => CatchUp();

    private void OnBindingShape(IGeneratedStore store)
    {
        // It may have been constructed before an edit, and not used since.
        Shape.InitializeAddedState(store, earlier: null);
        HotReload.Follow(this);
    }

    // New code may run before the tool has told anyone of it.
    private void OnReading<T>(IGeneratedStore store, ref readonly T field)
    {
        if (!FieldProbe.TryCatch(in field) && (Volatile.Read(ref _store) is not null || store.Shape.IsEdited))
        {
            Bind(store).CatchUp();
        }
    }

    private void MakeRoomFor(StoreMember member)
    {
        var sources = _sources;
        Array.Resize(ref sources, Math.Max(sources?.Length ?? Shape.MemberCount, member.Index + 1));
        _sources = sources;
    }

    private void CatchUp()
    {
        if (_store is { Shape: var newest } && _shape is var earlier && newest != earlier)
        {
            newest.InitializeAddedState(Store, earlier);
            _shape = newest;
            AdoptInitialChildren();
            var thread = ThreadState.Current;
            thread.Send(this, new NewShape(this));
            thread.Settle();
        }
    }

    private sealed class NewShape(StoreNode node) : IScopeMessage
    {
        // Deep watchers and bindings have new members to follow.
        public void Receive(ThreadState thread)
        {
            StateTree.RebuildAround([node], thread);
            foreach (var source in node._sources?.OfType<Source>() ?? [])
            {
                Marking.MarkSubscribers(source, thread);
            }

            thread.Notify(node.Scope);
        }
    }
}
