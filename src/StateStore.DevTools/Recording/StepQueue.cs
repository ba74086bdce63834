namespace StateStore.DevTools;

/// <summary>
/// Takes steps into the history in the order they committed. A step takes its place during the commit,
/// and is complete once its thread holds no gate, when every store it changed has been added and the filter can run.
/// </summary>
internal sealed class StepQueue(Timeline timeline, Func<string, bool>? filter)
{
    private readonly Lock _sync = new();
    private readonly Queue<Step> _waiting = new();
    private readonly Dictionary<long, Step> _byTransaction = [];
    private OrderedDictionary<string, StoreImage> _state = [];

    /// <summary>The step of the transaction that this thread is committing.</summary>
    public Step OfCommit(ThreadState thread)
    {
        var transaction = thread.Frame;
        lock (_sync)
        {
            if (!_byTransaction.TryGetValue(transaction, out var step))
            {
                _waiting.Enqueue(_byTransaction[transaction] = step = new());
                thread.Defer(() => Complete(step, transaction));
            }

            return step;
        }
    }

    /// <summary>Adds a step that is no transaction. If it has images, call it with the gate they were taken under.</summary>
    public void Add(Step step)
    {
        lock (_sync)
        {
            _waiting.Enqueue(step);
        }

        ThreadState.Current.RunOutsideGates(() => Complete(step, transaction: 0));
    }

    private void Complete(Step step, long transaction)
    {
        try
        {
            step.IsHidden |= step.Heading is not { } heading || filter?.Invoke(heading.Name) == false;
        }
        catch (Exception error)
        {
            timeline.ShowError($"The filter failed. {error.Message}");
        }

        lock (_sync)
        {
            step.IsComplete = true;
            _byTransaction.Remove(transaction);
            while (_waiting.TryPeek(out var next) && next.IsComplete)
            {
                Apply(_waiting.Dequeue());
            }
        }
    }

    private void Apply(Step step)
    {
        var hasChanged = false;
        _state = step.Images.Count == 0 ? _state : new(_state);
        foreach (var (name, image) in step.Images)
        {
            hasChanged |= image is null || !image.Json.AsSpan().SequenceEqual(_state.GetValueOrDefault(name)?.Json);
            if (image is null)
            {
                _state.Remove(name);
            }
            else
            {
                _state[name] = image;
            }
        }

        if (step.Restart is { } frames)
        {
            timeline.Replace(frames.DefaultIfEmpty(new("{}"u8.ToArray(), step.Timestamp, _state)));
        }
        else if (!step.IsHidden && (hasChanged || step.HasActions))
        {
            timeline.Add(new(step.ActionJson(), step.Timestamp, _state));
        }
    }
}
