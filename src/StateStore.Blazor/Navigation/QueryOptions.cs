namespace StateStore.Blazor;

/// <summary>How a value is kept in a query parameter.</summary>
public sealed class QueryOptions<T>
{
    /// <summary>Whether a change replaces the browser's present history entry instead of adding one. It suits text that is being typed.</summary>
    public bool ReplaceHistory { get; init; }

    /// <summary>Gives the text for a value, or null to leave the parameter out. Only a type that is not built in needs it.</summary>
    public Func<T, string?>? Format { get; init; }

    /// <summary>Gives the value for a text. If it throws, the property gets its default. Only a type that is not built in needs it.</summary>
    public Func<string, T>? Parse { get; init; }
}
