using System.Runtime.ExceptionServices;

namespace StateStore;

/// <summary>A selector's result together with the inputs it came from. That pair is a valid cache entry at any later time.</summary>
internal abstract class SelectorBackup(Selector selector) : JournalEntry
{
    private readonly List<InputAsRead> _inputs = [];
    private ExceptionDispatchInfo? _error;
    private long _version;

    public virtual void Take()
    {
        (_version, _error) = (selector.Version, selector.Error);
        for (var edge = selector.FirstInput; edge is not null; edge = edge.NextInput)
        {
            _inputs.Add(new(edge));
        }
    }

    protected void Restore(ThreadState thread)
    {
        (selector.Version, selector.Error, selector.MustRun) = (_version, _error, false);
        var inputs = new InputCursor(selector);
        foreach (var input in _inputs)
        {
            selector.NoteScopeOf(input.Source);
            inputs.Add(input.Source, input.Version, thread);
        }

        inputs.DropUnread(thread);
        thread.NextChange(selector.Home.Scope);
        Marking.MarkHeld(selector, thread);
    }

    protected void Clear()
    {
        _inputs.Clear();
        _error = null;
    }
}
