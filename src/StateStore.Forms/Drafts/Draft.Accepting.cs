namespace StateStore.Forms;

// Committing once the rules, and perhaps a server, have agreed.
public abstract partial class Draft
{
    private readonly TrackedValue<bool> _isCommitting;
    private Task<bool>? _committing;

    /// <summary>Whether a <c>CommitAsync</c> is waiting for the rules or for acceptance.</summary>
    public bool IsCommitting => _isCommitting.Value;

    /// <summary>Calls <see cref="StoreValidation.ValidateAsync"/>, and commits if there is no error. A call during another one shares its result.</summary>
    /// <returns>Whether it committed.</returns>
    /// <exception cref="ObjectDisposedException">The draft has been disposed.</exception>
    public Task<bool> CommitAsync(CancellationToken cancellationToken = default) => CommitOnceAsync(accept: null, cancellationToken);

    private protected Task<bool> CommitOnceAsync(Func<IStore, CancellationToken, Task<bool>>? accept, CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var outcome = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
        if (Interlocked.CompareExchange(ref _committing, outcome.Task, null) is { } running)
        {
            return running.WaitAsync(cancellationToken);
        }

        // Once a server has accepted, the commit must stand even if the calling action has been superseded.
        _ = Root.OutsideAsync(RunAsync).ContinueWith(Finish, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        return outcome.Task;

        async Task<bool> RunAsync()
        {
            try
            {
                _isCommitting.Value = true;
                return await ValidateAndCommitAsync(accept, cancellationToken);
            }
            finally
            {
                _isCommitting.Value = false;
            }
        }

        void Finish(Task<bool> run)
        {
            Volatile.Write(ref _committing, null);
            outcome.SetFromTask(run);
        }
    }

    private async Task<bool> ValidateAndCommitAsync(Func<IStore, CancellationToken, Task<bool>>? accept, CancellationToken cancellationToken)
    {
        Copy? sent = null;
        for (var isSettled = false; !isSettled;)
        {
            if (!await Validation.ValidateAsync(cancellationToken) || _isDisposed)
            {
                return false;
            }

            // Another thread may have edited since the verdict.
            Write(() =>
            {
                isSettled = Validation is { IsValid: true, IsPending: false };
                if (isSettled && accept is null)
                {
                    CommitChanges();
                }
                else if (isSettled)
                {
                    sent = Copy.Take(Root, _create);
                }
            });
        }

        return sent is null || await SendAsync(sent, accept!, cancellationToken);
    }

    private async Task<bool> SendAsync(Copy sent, Func<IStore, CancellationToken, Task<bool>> accept, CancellationToken cancellationToken)
    {
        try
        {
            var isAccepted = await accept(sent.Root, cancellationToken);
            Write(isAccepted ? () => CommitAsSent(sent) : () => TakeErrors(sent));
            return isAccepted;
        }
        finally
        {
            StopAsyncRules(sent);
        }
    }

    // What was typed while the server was busy has not been accepted. It is put aside for the commit, and stays an edit.
    private void CommitAsSent(Copy sent)
    {
        var later = sent.Links
            .Select(link => (link.Original, link.Kind, Then: sent.ToOriginal(link.Start), Now: StateParts.Read(link.Original)))
            .Where(edit => !Comparing.AreSame(edit.Then, edit.Now))
            .ToList();
        later.ForEach(edit => StateParts.Write(edit.Original, edit.Then));
        sent.WriteChanges();
        CommitChanges();

        var copy = _state.Value.Copy;
        foreach (var (edited, kind, then, now) in later)
        {
            var holder = copy.ToCopy(edited)!;
            StateParts.Write(holder, PartsMerge.Merge(kind, copy.ToCopy(then), copy.ToCopy(now), StateParts.Read(holder)));
        }
    }

    private void TakeErrors(Copy sent)
    {
        foreach (var error in sent.Links.SelectMany(link => StoreValidation.IfAny(link.Copy)?.Own.AddedErrors ?? []))
        {
            Validation.Add(new((IStore)sent.ToOriginal(error.Store)!, error.Property, error.Message));
        }
    }
}
