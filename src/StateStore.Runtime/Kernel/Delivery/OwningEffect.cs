namespace StateStore;

/// <summary>An effect whose body takes an <see cref="EffectContext"/>.</summary>
internal sealed class OwningEffect(ScopeMember home, Action<EffectContext> body, string? name) : Effect(home, body: null, name)
{
    private EffectContext? _run;
    private LinkedListNode<IDisposable>? _listing;

    protected override bool TryAdopt(Effect inner)
    {
        _run!.OnCleanup(() =>
        {
            // Disposing alone would leave its cleanups until after this effect's next run.
            inner.Dispose();
            (inner as OwningEffect)?.CleanUp();
        });
        return true;
    }

    protected override void RunBody()
    {
        _listing ??= Home.Scope.Own(this);
        body(_run = new());
    }

    // Outside the run's transaction, so that a run that fails doesn't take back what the cleanups wrote.
    protected override void BeforeRun(ThreadState thread)
    {
        if (_run is not null && Operation.Read(Home, this, static (effect, thread) => effect.IsDue(thread)))
        {
            CleanUp();
            _run = null;
        }
    }

    // An input may change only after that look, and the effect then comes round again.
    protected override bool IsReady(ThreadState thread)
    {
        if (_run is not null)
        {
            Marking.MarkHeld(this, thread);
        }

        return _run is null;
    }

    protected override void OnDetached(ThreadState thread)
    {
        _listing?.List?.Remove(_listing);
        thread.Defer(CleanUp);
    }

    private void CleanUp()
    {
        foreach (var cleanup in _run?.End() ?? [])
        {
            try
            {
                cleanup();
            }
            catch (Exception error)
            {
                if (Home.Scope.TryHandle(error) is { } unhandled)
                {
                    ThreadState.Current.KeepError(unhandled);
                }
            }
        }
    }
}
