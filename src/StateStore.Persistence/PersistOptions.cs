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
    /// For each version, a function that changes the JSON of the version before it into that version's. Those after the saved version run in order.
    /// A version that only adds properties needs none.
    /// </summary>
    /// <remarks>In their JSON, names match in any letter case. The result is saved.</remarks>
    public IDictionary<int, Action<JsonObject>> Migrations { get; init; } = new Dictionary<int, Action<JsonObject>>();

    /// <summary>How long the state must rest before it is saved. The default is 250 milliseconds.</summary>
    public TimeSpan Debounce { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>The longest that a change waits while further changes keep coming. The default is 2 seconds, or <see cref="Debounce"/> if that is longer.</summary>
    public TimeSpan? MaxDelay { get; init; }

    /// <summary>JSON Pointers to state that is neither saved nor loaded, such as <c>/filter</c>. The segment <c>*</c> stands for any key or index.</summary>
    /// <remarks>A path that names nothing, or a single row, is an <see cref="ArgumentException"/> that lists the valid names.</remarks>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary>
    /// Gets the saved state and the present one, and changes the first into what should be loaded. It runs inside the load's transaction,
    /// and takes the place of the built-in merge there. A save or transaction that meets another writer always uses the built-in one.
    /// </summary>
    /// <remarks>It runs for each load that finds new data, with or without unsaved writes, so it must not add a row that is already there.</remarks>
    public Action<JsonObject, JsonObject>? Merge { get; init; }

    /// <summary>
    /// Is called for each place that this writer and another have both changed, and may choose what to keep. It runs inside the merge's transaction,
    /// so it must not wait or write state. Without it, this writer's value is kept and the conflict goes to the scope's error handler.
    /// </summary>
    public Action<MergeConflict>? OnConflict { get; init; }

    /// <summary>Whether a save replaces whatever another writer has saved, instead of merging with it.</summary>
    public bool Overwrite { get; init; }

    /// <summary>How often a save or transaction tries while writers in other processes keep coming first. The default is 100, which takes about 20 seconds.</summary>
    public int MaxContendedAttempts { get; init; } = 100;

    /// <summary>The JSON context, the indentation and the limits of size and depth.</summary>
    public StoreJsonOptions Json { get; init; } = new();

    internal void Validate()
    {
        var longestDelay = TimeSpan.FromDays(1);
        ArgumentException.ThrowIfNullOrWhiteSpace(Key);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Version);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxContendedAttempts);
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
