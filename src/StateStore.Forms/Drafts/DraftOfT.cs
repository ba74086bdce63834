using System.Diagnostics.CodeAnalysis;

namespace StateStore.Forms;

/// <inheritdoc/>
/// <typeparam name="TStore">The class of the store.</typeparam>
public sealed class Draft<TStore> : Draft
    where TStore : class, IStore
{
    internal Draft(TStore store, Func<TStore>? create)
        : base(store, create)
    {
    }

    /// <inheritdoc/>
    public override TStore Value => (TStore)base.Value;

    /// <inheritdoc/>
    public override TStore Original => (TStore)base.Original;

    /// <summary>
    /// Validates, has the function accept the result, as by sending it to a server, and only then commits it. Edits made in the meantime are not committed, and stay in the draft.
    /// A call during another one shares its result.
    /// </summary>
    /// <param name="accept">
    /// Gets a copy of the draft that no typing changes, and runs with no lock held. If it returns true, what it wrote to that copy, such as an id, is committed too.
    /// If it returns false, the errors that it added to the copy's validation are shown in the draft.
    /// </param>
    /// <param name="cancellationToken">Ends the wait for the rules, and is passed to the function.</param>
    /// <returns>Whether it committed.</returns>
    /// <exception cref="ObjectDisposedException">The draft has been disposed.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "The two differ in their first parameter, so no call is ambiguous.")]
    public Task<bool> CommitAsync(Func<TStore, CancellationToken, Task<bool>> accept, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(accept);
        return CommitOnceAsync((sent, token) => accept((TStore)sent, token), cancellationToken);
    }
}
