namespace StateStore.Forms;

/// <summary>Ways to tell that something has changed. All but the last are selectors, so they are right inside a transaction and after a rollback.</summary>
internal static class Changes
{
    /// <summary>Gives another object each time one of the values, or anything that it owns, has changed.</summary>
    public static Selection<object> Stamp(IStore owner, params Func<object?>[] values) => Started(owner, () =>
    {
        Array.ForEach(values, Read);
        return new object();
    });

    /// <summary>True from the first change of the value, or of anything that it owns. It then depends on nothing any more.</summary>
    public static Selection<bool> Since(IStore owner, Func<object?> value)
    {
        var hasRead = false;
        return Started(owner, () =>
        {
            if (hasRead)
            {
                return true;
            }

            Read(value);
            hasRead = true;
            return false;
        });
    }

    /// <summary>Calls the listener after each change, for as long as something else keeps the selection alive.</summary>
    public static void Listen(INotifyPropertyChanged selection, Action listener)
    {
        // It would be posted to the context of whoever happened to look first.
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            selection.PropertyChanged += (_, _) => listener();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    private static Selection<T> Started<T>(IStore owner, Func<T> compute)
    {
        var selection = new Selection<T>(owner, compute, name: "the inputs of a rule");
        _ = owner.GetScope().Untracked(() => selection.Value);
        return selection;
    }

    private static void Read(Func<object?> value)
    {
        try
        {
            Ownership.ReadAll(value());
        }
        catch (Exception error) when (error is not ScopeDeadlockException)
        {
            // What it read before it threw still counts, and the rule that needs the value reports the error.
        }
    }
}
