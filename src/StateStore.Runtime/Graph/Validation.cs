namespace StateStore;

/// <summary>The pull half of an update: finds out whether an observer's inputs really changed, refreshing selectors on the way.</summary>
internal static class Validation
{
    /// <summary>
    /// Checks the inputs in the order they were read and stops at the first that changed, because the next run may not
    /// read the rest. It walks upstream without recursion: each selector being checked points at the edge that led to it.
    /// </summary>
    public static bool InputsChanged(Observer root, ThreadState thread)
    {
        var current = root;
        root.ReadsOtherScopes = false;
        try
        {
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
                current = edge.Observer;
                current.NoteScopeOf(finished);
                (changed, edge) = (finished.Version != edge.Version, edge.NextInput);
            }
        }
        finally
        {
            if (current != root)
            {
                Abandon(current, root);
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

    private static void Abandon(Observer current, Observer root)
    {
        while (current != root)
        {
            var selector = (Selector)current;
            current = selector.ReachedBy!.Observer;
            selector.ReachedBy = null;
            selector.AbandonRefresh();
        }
    }
}
