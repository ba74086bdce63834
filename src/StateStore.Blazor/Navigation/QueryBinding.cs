namespace StateStore.Blazor;

/// <summary>One property of one store, and its query parameter.</summary>
internal abstract class QueryBinding(IStore store, string name, bool replacesHistory)
{
    public IStore Store => store;

    public string Name => name;

    public bool ReplacesHistory => replacesHistory;

    /// <summary>What <see cref="Read"/> gave when the property and the URL were last in step.</summary>
    public string? Synced { get; set; }

    /// <summary>The parameter's text when they were. It differs for a link with <c>page=02</c> or <c>page=two</c>.</summary>
    public string? SyncedWith { get; set; }

    /// <returns>The text for the property's value, or null for its default.</returns>
    public abstract string? Read();

    /// <param name="text">The parameter's text, or null if the URL has none.</param>
    public abstract void Write(string? text);
}

/// <inheritdoc/>
internal sealed class QueryBinding<T>(IStore store, string name, Func<T> get, Action<T> set, QueryOptions<T> options) : QueryBinding(store, name, options.ReplaceHistory)
{
    private readonly T _default = get();

    public override string? Read() => options.Format!(get()) is var text && text == options.Format(_default) ? null : text;

    public override void Write(string? text)
    {
        try
        {
            set(text is null ? _default : options.Parse!(text));
        }
        catch (Exception) when (text is not null)
        {
            // Anyone can write a link. The store's own setter may be what refused it.
            set(_default);
        }
    }
}
