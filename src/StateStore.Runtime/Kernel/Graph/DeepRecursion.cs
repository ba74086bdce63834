namespace StateStore;

/// <summary>
/// Keeps chains of selectors from overflowing the stack. A selector that reads one that has not run yet has to recurse through
/// user code. When the stack runs low, the chain is unwound, its deep end is refreshed from the top, and the chain starts again.
/// </summary>
internal static class DeepRecursion
{
    private const int StackCheckInterval = 8;
    private const int MaxDepth = 250_000;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Refresh(Selector selector, ThreadState thread)
    {
        var depth = thread.SelectorDepth;
        if (depth == 0)
        {
            RefreshFromTop(selector, thread);
            return;
        }

        if (depth % StackCheckInterval == 0 && !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            Unwind(selector, thread);
        }

        selector.RefreshOnThisStack(thread);
    }

    /// <summary>Validates a reaction, whose inputs may be the top of such a chain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InputsChanged(Observer reaction, ThreadState thread) => InputCheck.FirstInputChanged(reaction) || WalkFromTop(reaction, thread);

    private static bool WalkFromTop(Observer reaction, ThreadState thread)
    {
        while (true)
        {
            StackIsLowException low;
            try
            {
                return InputCheck.Walk(reaction, thread);
            }
            catch (StackIsLowException caught)
            {
                low = caught;
            }

            RefreshDeepEnds(low, thread);
        }
    }

    [DoesNotReturn]
    private static void Unwind(Selector deepEnd, ThreadState thread) =>
        throw (thread.Interruption = new StackIsLowException(deepEnd, thread.SelectorDepth));

    private static void RefreshFromTop(Selector selector, ThreadState thread)
    {
        while (TryRefresh(selector, thread) is { } low)
        {
            RefreshDeepEnds(low, thread);
        }
    }

    // The exception is returned because a catch block runs on top of the very stack that was low.
    private static StackIsLowException? TryRefresh(Selector selector, ThreadState thread)
    {
        try
        {
            selector.RefreshOnThisStack(thread);
            return null;
        }
        catch (StackIsLowException low)
        {
            return low;
        }
    }

    private static void RefreshDeepEnds(StackIsLowException first, ThreadState thread)
    {
        // Selectors waiting here stay busy, so a cycle too long for the stack is still found.
        var waiting = new Stack<Selector>();
        waiting.Push(first.DeepEnd);
        var depth = first.Depth;
        thread.Interruption = null;
        try
        {
            while (waiting.TryPeek(out var selector))
            {
                if (TryRefresh(selector, thread) is not { } low)
                {
                    waiting.Pop();
                    continue;
                }

                thread.Interruption = null;
                depth += low.Depth;
                if (depth > MaxDepth)
                {
                    throw new InvalidOperationException(
                        $"Selectors are nested more than {MaxDepth} deep at {low.DeepEnd.Description}. Check that its recursion ends.");
                }

                selector.IsBusy = true;
                waiting.Push(low.DeepEnd);
            }
        }
        finally
        {
            foreach (var selector in waiting)
            {
                selector.AbandonRefresh();
            }
        }
    }

    private sealed class StackIsLowException(Selector deepEnd, int depth)
        : Exception("The stack is low, so this selector will be run again. Let this exception pass.")
    {
        public Selector DeepEnd => deepEnd;

        public int Depth => depth;
    }
}
