namespace StateStore.Blazor;

/// <summary>Runs a function that a component gave to a child. What it reads while the child is not rendering counts for the giver.</summary>
internal static class LateReads
{
    public static TResult Run<T, TResult>(ReadTracker giver, Func<T, TResult> function, T argument)
    {
        if (ThreadState.IsInOperation)
        {
            // A render or a selector is running, and the reads are its own.
            return function(argument);
        }

        TResult result = default!;
        ReadTracker.TrackMoreIfRead(giver, _ => result = function(argument), static giver => giver);
        return result;
    }
}
