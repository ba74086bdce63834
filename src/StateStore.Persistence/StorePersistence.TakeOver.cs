namespace StateStore;

// Saving another store's unsaved changes, when that store can't wait for it.
public sealed partial class StorePersistence
{
    /// <summary>Goes on from what the other knew of the key, so that its changes are merged with other writers' instead of replacing them.</summary>
    /// <param name="stopped">A persistence of the same key and kind of store, which has closed without its last save.</param>
    /// <param name="writeState">Gives this store the state that the other had.</param>
    internal Task TakeOverAsync(StorePersistence stopped, Action writeState) => RunInTurnAsync(
        async () =>
        {
            if (await OpenAsync().ConfigureAwait(false) is not { } storage)
            {
                return;
            }

            await LeaveTransaction();
            var wasLoaded = stopped.IsLoaded;
            _status.Update(thread =>
            {
                storage.Known = stopped._keyed?.Known ?? storage.Known;
                _unsaved.Ignoring(() => _serializer.TakeOver(stopped._serializer, storage.Known.Common, LoadOrigin));
                _status.IsLoaded.Set(wasLoaded, thread);
                writeState();
                if (stopped._unstoredTransaction is var (with, without))
                {
                    // Its caller has been told that it failed. Taking it out is a merge, since other writes may have followed it.
                    RunMerge(new(new(), static _ => { }, _serializer.ToUtf8), with, without, merged => _serializer.Replace(merged, MergeOrigin));
                }

                _unsaved.Add();
                OnChanged();
            });
        },
        isAwaited: true);
}
