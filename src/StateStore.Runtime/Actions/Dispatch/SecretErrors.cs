namespace StateStore;

/// <summary>
/// A message often quotes the argument it is about. So an error that left an action with a secret argument shows only its type,
/// also when it goes on to fail that action's callers, or is wrapped in another.
/// </summary>
internal static class SecretErrors
{
    private static readonly ConditionalWeakTable<Exception, object?> Noted = [];

    /// <summary>Call it for each error of an action or its middleware, before anything shows that error.</summary>
    public static void Note(ActionDefinition action, Exception? error)
    {
        if (error is not null && Array.Exists(action.Parameters, parameter => parameter.IsSecret))
        {
            UnhandledErrors.MayHoldSecret = MayHoldSecret;
            Noted.TryAdd(error, null);
        }
    }

    public static bool MayHoldSecret(Exception? error) => error is not null
        && (Noted.TryGetValue(error, out _) || (error is AggregateException all ? AnyMayHoldSecret(all) : MayHoldSecret(error.InnerException)));

    /// <summary>The type of a call's error and, if that is safe, its message, on one line.</summary>
    public static string Describe(ActionContext call, Exception error)
    {
        Note(call.Definition, error);
        return MayHoldSecret(error) ? error.GetType().Name : $"{error.GetType().Name}: {DisplayText.OneLine(error.Message)}";
    }

    // Every app with an action has this, and as Native AOT either LINQ or the indexer would give all of its arrays IList<T>.
    private static bool AnyMayHoldSecret(AggregateException all)
    {
        foreach (var inner in all.InnerExceptions)
        {
            if (MayHoldSecret(inner))
            {
                return true;
            }
        }

        return false;
    }
}
