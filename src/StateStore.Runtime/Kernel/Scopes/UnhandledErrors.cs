namespace StateStore;

/// <summary>Where an error ends up that has no caller, in a scope that has no handler.</summary>
internal static class UnhandledErrors
{
    /// <summary>Tells the errors whose messages may quote a secret. Null until there has been one.</summary>
    public static Func<Exception, bool>? MayHoldSecret { get; set; }

    /// <summary>Writes it to standard error, since few apps listen for the unobserved task exception that it also becomes.</summary>
    public static void Report(Exception error)
    {
        _ = Task.FromException(error);
        var text = $"StateStore: an error reached nobody. Set StoreScope.OnError to handle it. {(MayHoldSecret?.Invoke(error) == true ? error.GetType() : error)}";
        Debugger.Log(0, null, $"{text}\n");
        Console.Error.WriteLine(text);
    }
}
