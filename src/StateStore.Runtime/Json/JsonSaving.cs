using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace StateStore;

/// <summary>One piece of JSON being written, into memory of its own. Stores and tracked collections are read inside an operation.</summary>
internal sealed class JsonSaving : JsonWork
{
    /// <summary>Leaves letters of every script readable, and escapes what means something in HTML.</summary>
    public static readonly JavaScriptEncoder Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);

    private readonly JsonBuffer _buffer;
    private readonly List<StoreNode> _openStores = [];

    // Once JSON for display has met a cycle, each store is shown once. Following every way through a web of stores would never end.
    private HashSet<StoreNode>? _sinceCycle;

    public JsonSaving(StoreScope scope, StoreJsonOptions options)
        : base(scope, options)
    {
        _buffer = new(options.MaxBytes);
        Writer = new(_buffer, new() { Encoder = Encoder, Indented = options.WriteIndented, MaxDepth = options.MaxDepth, NewLine = "\n", SkipValidation = true });
    }

    public Utf8JsonWriter Writer { get; }

    public ThreadState Thread { get; private set; } = ThreadState.Current;

    /// <summary>Whether transient state was met, written or not.</summary>
    public bool MetTransient { get; set; }

    /// <summary>Hears of each store and tracked collection that is written.</summary>
    public Action<StateNode>? OnVisit { get; set; }

    /// <summary>Set while saved state is written.</summary>
    public OutlineRecorder? Outline { get; set; }

    public ReadOnlyMemory<byte> Written
    {
        get
        {
            Writer.Flush();
            return _buffer.Written;
        }
    }

    /// <summary>The JSON of a whole store, read consistently. Dispose the result.</summary>
    public static JsonSaving Run(StoreNode store, StoreJsonOptions? options) =>
        Run(store, options, $"write {store.Shape.Name} as JSON", saving => saving.WriteStore(store.Store));

    /// <summary>Whatever the function writes, with the state it reads held still. Dispose the result.</summary>
    public static JsonSaving Run(ScopeMember home, StoreJsonOptions? options, string attempt, Action<JsonSaving> write)
    {
        var saving = new JsonSaving(home.Scope, options ?? StoreJsonOptions.Default);
        try
        {
            return Operation.Read(home, saving, (saving, _) => saving.WriteAfresh(attempt, write));
        }
        catch
        {
            saving.Dispose();
            throw;
        }
    }

    /// <summary>Like the above, as an array, and without making a running selector or render depend on anything.</summary>
    public static byte[] ToUtf8(IStore store, StoreJsonOptions options, string attempt, Action<JsonSaving> write)
    {
        using var untracked = new UntrackedReads(ThreadState.Current);
        using var saving = Run(StoreNode.Of(store), options, attempt, write);
        return saving.Written.ToArray();
    }

    public void WriteStore(IStore store) => StoreNode.Of(store).Shape.Layout.Write(StoreNode.Of(store), this);

    /// <summary>Starts again, and explains a failure with its path.</summary>
    private JsonSaving WriteAfresh(string attempt, Action<JsonSaving> write)
    {
        try
        {
            Reset();
            write(this);
            Writer.Flush();
            return this;
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Explain(error, attempt);
        }
    }

    public void Reset()
    {
        Writer.Reset();
        _buffer.Clear();
        _openStores.Clear();
        (Filter, Holder, FirstFlaw, MetTransient, Thread, _sinceCycle) = (Options.Excluded, null, null, false, ThreadState.Current, null);
    }

    /// <summary>Holds the node's scope for the rest of the save.</summary>
    /// <returns>The selector or watcher that depends on what is read from it, if there is one.</returns>
    public Observer? Visit(StateNode node)
    {
        Thread.Retain(node);
        OnVisit?.Invoke(node);
        Outline?.NoteNode(node);
        return node.ReaderOf(Thread);
    }

    /// <returns>Whether to write the store, and then call <see cref="LeaveStore"/>.</returns>
    public bool TryEnterStore(StoreNode store)
    {
        foreach (var open in _openStores)
        {
            if (open == store)
            {
                _sinceCycle ??= [];
                return Refuse(new JsonException($"This {store.Shape.Name} contains itself. Mark the property that points back [JsonIgnore] or [Transient]."), "cycle");
            }
        }

        if (_sinceCycle?.Add(store) == false)
        {
            return Refuse(FirstFlaw!, "shown above");
        }

        if (!CanNest())
        {
            return false;
        }

        _openStores.Add(store);
        return true;
    }

    public void LeaveStore() => _openStores.RemoveAt(_openStores.Count - 1);

    /// <returns>Whether to write the object or array.</returns>
    public bool CanNest() =>
        (Writer.CurrentDepth < Options.MaxDepth && (Writer.CurrentDepth < 32 || RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        || Refuse(new JsonException($"The state is nested more than {Writer.CurrentDepth} levels deep. StoreJsonOptions.MaxDepth sets the limit."), "too deep");

    /// <summary>Throws, or in JSON for display writes a note in the value's place.</summary>
    /// <returns>False.</returns>
    public bool Refuse(Exception error, string note)
    {
        Flaw(error);
        Writer.WriteStringValue($"({note})");
        return false;
    }

    public override void Dispose()
    {
        Writer.Reset();
        Writer.Dispose();
        _buffer.Dispose();
        base.Dispose();
    }
}
