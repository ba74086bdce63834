using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>How a store is saved.</summary>
public sealed record PersistOptions
{
    /// <summary>What the storage keeps the state under.</summary>
    public required string Key { get; init; }

    /// <summary>The version of the app's state, from 1. Raise it when older saved state needs a migration, or older apps must leave the new state alone.</summary>
    public int Version { get; init; } = 1;

    /// <summary>
    /// By version, what changes the JSON of the version before into that one. Those after the saved version run in order.
    /// A version that only adds properties needs none.
    /// </summary>
    public IDictionary<int, Action<JsonObject>> Migrations { get; init; } = new Dictionary<int, Action<JsonObject>>();

    /// <summary>How long the state must rest before it is saved. The default is 250 milliseconds.</summary>
    public TimeSpan Debounce { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>The longest that a change waits while further changes keep coming. The default is 2 seconds, or <see cref="Debounce"/> if that is longer.</summary>
    public TimeSpan? MaxDelay { get; init; }

    /// <summary>JSON Pointers to state that is neither saved nor loaded, such as <c>/filter</c>. The segment <c>*</c> stands for any key or index.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>
    /// Gets the saved state and the present one, and changes the first into what should be loaded. It runs inside the load's transaction,
    /// and takes the place of the rule that an unsaved write wins for its property.
    /// </summary>
    public Action<JsonObject, JsonObject>? Merge { get; init; }

    /// <summary>The JSON context, the indentation and the limits of size and depth.</summary>
    public StoreJsonOptions Json { get; init; } = new();

    internal void Validate()
    {
        var longestDelay = TimeSpan.FromDays(1);
        ArgumentException.ThrowIfNullOrWhiteSpace(Key);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Version);
        ArgumentOutOfRangeException.ThrowIfLessThan(Debounce, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Debounce, longestDelay);
        ArgumentOutOfRangeException.ThrowIfLessThan(MaxDelay ?? Debounce, TimeSpan.Zero, nameof(MaxDelay));
        foreach (var version in Migrations.Keys)
        {
            if (version < 2 || version > Version)
            {
                throw new ArgumentException($"The migration to version {version} would never run. Each is listed under the version it leads to, from 2 up to Version, which is {Version}.");
            }
        }
    }
}
