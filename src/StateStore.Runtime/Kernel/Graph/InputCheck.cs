namespace StateStore;

/// <summary>The pull half of an update: finds out whether an observer's inputs really changed, refreshing selectors on the way.</summary>
internal static class InputCheck
{
    /// <summary>If this throws, every selector it was checking is left to be checked again, the root included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool InputsChanged(Observer root, ThreadState thread) => FirstInputChanged(root) || Walk(root, thread);

    /// <summary>The common case, which needs no walk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool FirstInputChanged(Observer observer) =>
        observer.FirstInput is { } edge
        && edge.Source.Kind == SourceKind.Pushed
        && edge.Source.Version != edge.Version
        && (edge.Source.Home == observer.Home || edge.Source.Home.Scope == observer.Home.Scope);

    /// <summary>
    /// Checks the inputs in the order they were read and stops at the first that changed, because the next run may not
    /// read the rest. It walks upstream without recursion: each selector being checked points at the edge that led to it.
    /// </summary>
    public static bool Walk(Observer root, ThreadState thread)
    {
        Observer? unfinished = root;
        try
        {
            var changed = Walk(root, thread, ref unfinished);
            unfinished = null;
            return changed;
        }
        finally
        {
            if (unfinished is not null)
            {
                Abandon(unfinished, root);
            }
        }
    }

    /// <summary>Refreshes every input without running the observer, so that their next change reaches it.</summary>
    public static void RefreshInputs(Observer observer, ThreadState thread)
    {
        for (var edge = observer.FirstInput; edge is not null; edge = edge.NextInput)
        {
            if (edge.Source is Selector selector)
            {
                thread.Retain(selector.Home);
                selector.Refresh(thread);
            }
        }
    }

    /// <summary>Counts the present value of every input as seen, so that only a later change runs the observer.</summary>
    public static void AcceptInputs(Observer observer, ThreadState thread)
    {
        RefreshInputs(observer, thread);
        for (var edge = observer.FirstInput; edge is not null; edge = edge.NextInput)
        {
            thread.Retain(edge.Source.Home);
            edge.Source.Pull();
            edge.Version = edge.Source.Version;
        }
    }

    private static bool Walk(Observer root, ThreadState thread, ref Observer unfinished)
    {
        var current = root;
        root.ReadsOtherScopes = false;
        var edge = root.FirstInput;
        var changed = false;
        while (true)
        {
            while (!changed && edge is not null)
            {
                var source = edge.Source;
                if (source.Home != current.Home)
                {
                    thread.Retain(source.Home);
                }

                if (source.Kind == SourceKind.Pulled)
                {
                    source.Pull();
                }
                else if (source.Kind == SourceKind.Selector)
                {
                    var selector = Unsafe.As<Selector>(source);
                    if (selector.IsBusy)
                    {
                        // A cycle. Running the function reports it.
                        changed = true;
                        break;
                    }

                    if (!selector.IsFresh(thread))
                    {
                        selector.BeginRefresh();
                        selector.ReachedBy = edge;
                        selector.ReadsOtherScopes = false;
                        (current, edge, changed) = (selector, selector.FirstInput, selector.MustRun);
                        unfinished = current;
                        continue;
                    }
                }

                current.NoteScopeOf(source);
                (changed, edge) = (source.Version != edge.Version, edge.NextInput);
            }

            if (current == root)
            {
                return changed;
            }

            var finished = Unsafe.As<Selector>(current);
            finished.EndRefresh(changed, thread);
            edge = finished.ReachedBy!;
            finished.ReachedBy = null;
            unfinished = current = edge.Observer;
            current.NoteScopeOf(finished);
            (changed, edge) = (finished.Version != edge.Version, edge.NextInput);
        }
    }

    private static void Abandon(Observer current, Observer root)
    {
        while (current != root)
        {
            var selector = (Selector)current;
            current = selector.ReachedBy!.Observer;
            selector.ReachedBy = null;
            selector.AbandonRefresh();
        }

        (root as Selector)?.AbandonRefresh();
    }
}
