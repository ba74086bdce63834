namespace StateStore;

// Any edit may change what any selector gives, so each runs again. Equal results go no further.
internal abstract partial class Selector : IReloadable
{
    void IReloadable.OnReloaded(ThreadState thread) => thread.Send(Home, new Invalidation(this));

    private sealed class Invalidation(Selector selector) : IScopeMessage
    {
        public void Receive(ThreadState thread)
        {
            selector.ForgetResults();
            thread.NextChange(selector.Home.Scope);
            Marking.Mark(selector, thread);
        }
    }
}
