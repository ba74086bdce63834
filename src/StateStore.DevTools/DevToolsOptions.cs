namespace StateStore;

/// <summary>What Redux DevTools is shown, and what it may do.</summary>
public sealed record DevToolsOptions
{
    /// <summary>What the monitor lists the stores under. The default is the app's name.</summary>
    public string? Name { get; init; }

    /// <summary>Where the remote monitor listens. The default is <c>ws://localhost:8000</c>. The browser extension needs none.</summary>
    /// <exception cref="ArgumentException">It is not an absolute <c>ws</c>, <c>wss</c>, <c>http</c> or <c>https</c> address.</exception>
    public Uri Address
    {
        get;
        init => field = value is { IsAbsoluteUri: true, Scheme: "ws" or "wss" or "http" or "https" }
            ? value
            : throw new ArgumentException($"'{value}' is not the address of a monitor. Write it like ws://localhost:8000.", nameof(value));
    } = new("ws://localhost:8000");

    /// <summary>How many entries the history keeps, each with the JSON of the stores it changed. The default is 50.</summary>
    public int MaxActions
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            field = value;
        }
    } = 50;

    /// <summary>
    /// Chooses the entries to show. It gets an action's name, such as <c>TodoStore/Add</c>, or the path of a direct write, such as
    /// <c>TodoStore/todos/0/done</c>. What a hidden entry changed is part of the next one's diff.
    /// </summary>
    public Func<string, bool>? Filter { get; init; }

    /// <summary>Whether the monitor may change state, by time travel, import or dispatch. By default it may only in the Development environment.</summary>
    /// <remarks>
    /// The environment is the host's, or else <c>DOTNET_ENVIRONMENT</c> or <c>ASPNETCORE_ENVIRONMENT</c>. A jump is all or nothing and leaves secrets as they
    /// are. A typed action is parsed, never evaluated. Skipping an action is not offered, because replaying the others would repeat their side effects.
    /// </remarks>
    public bool? AllowChanges { get; init; }
}
