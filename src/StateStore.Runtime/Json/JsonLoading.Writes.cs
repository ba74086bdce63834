using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

// Changing live stores and collections, all or nothing.
internal sealed partial class JsonLoading
{
    private readonly HashSet<StateNode> _loaded = [];
    private List<StoreScope> _otherScopes = [];
    private List<(UnknownsKey Key, JsonNode? Unknown)>? _unknowns;
    private bool _isTrial;

    /// <summary>Runs a load or patch as one transaction of every scope it reaches. A trial is rolled back at its end.</summary>
    public static void Run(StoreNode store, ReadOnlySpan<byte> utf8, StoreJsonOptions? options, string attempt, Action<ReadOnlySpan<byte>, JsonLoading> body, bool isTrial = false)
    {
        ThreadState.Current.ThrowIfInSelector(store.Shape.Name);
        List<StoreScope> otherScopes = [];
        while (true)
        {
            using var loading = new JsonLoading(store.Scope, options ?? StoreJsonOptions.Default) { _otherScopes = otherScopes, _isTrial = isTrial };
            try
            {
                loading.Transact(otherScopes.Count, store, utf8, attempt, body);
                return;
            }
            catch (OtherScopeReached reached)
            {
                otherScopes.Add(reached.Scope);
            }
        }
    }

    public static void LoadStore(IStore store, ReadOnlySpan<byte> utf8, StoreJsonOptions? options)
    {
        var node = StoreNode.Of(store);
        Run(node, utf8, options, $"load {node.Shape.Name}", (utf8, loading) => loading.ReadDocument(utf8, (ref reader) => loading.LoadFixed(ref reader, node, node.Shape.Layout)));
    }

    /// <summary>Call it before changing a node, so that a later failure can take the change back.</summary>
    public void Reach(StateNode node)
    {
        if (!Thread.IsInTransaction(node.Scope))
        {
            throw new OtherScopeReached(node.Scope);
        }

        // What is constructed next goes into this node.
        Thread.Ambient = node.Scope;
    }

    /// <summary>Forgets which nodes were loaded, between the operations of a patch.</summary>
    public void BeginOperation() => _loaded.Clear();

    /// <summary>Notes that a node has got its state from this JSON, and is not to be given another.</summary>
    public void NoteLoaded(StateNode node) => _loaded.Add(node);

    /// <summary>Loads a node that its place can't be given another for.</summary>
    public void LoadFixed(ref Utf8JsonReader reader, StateNode node, NodeLayout layout, string? typeProperty = null)
    {
        if (!TryLoadInPlace(ref reader, node, layout, typeProperty))
        {
            throw new JsonException("This property can't be set and holds the same object as another place, but the JSON gives the two different values.");
        }
    }

    /// <returns>False, with nothing read or changed, if another place holds the same node and has given it other values.</returns>
    public bool TryLoadInPlace(ref Utf8JsonReader reader, StateNode node, NodeLayout layout, string? typeProperty = null)
    {
        if (node.IsNewborn(Thread) ? !_loaded.Contains(node) : _loaded.Add(node))
        {
            Load(ref reader, node, layout, typeProperty);
            return true;
        }

        if (node.IsNewborn(Thread))
        {
            // It was read a moment ago as a constructor's argument.
            reader.Skip();
            return true;
        }

        var trialReader = reader;
        var trial = new Transaction(Thread, node);
        try
        {
            Load(ref trialReader, node, layout, typeProperty);
            if (trial.HasWritten)
            {
                return false;
            }

            reader = trialReader;
            return true;
        }
        finally
        {
            trial.Rollback();
        }
    }

    public void Load(ref Utf8JsonReader reader, StateNode node, NodeLayout layout, string? typeProperty = null)
    {
        var ambient = Thread.Ambient;
        if (!node.IsNewborn(Thread))
        {
            Reach(node);
        }

        layout.Load(ref reader, node, this, typeProperty);
        if (Thread.Ambient != ambient)
        {
            Thread.Ambient = ambient;
        }
    }

    // Transactions can only be opened one inside the other, with the store's own innermost.
    private void Transact(int scopesLeft, StoreNode store, ReadOnlySpan<byte> utf8, string attempt, Action<ReadOnlySpan<byte>, JsonLoading> body)
    {
        var transaction = new Transaction(Thread, scopesLeft == 0 ? store : _otherScopes[scopesLeft - 1].Home);
        try
        {
            if (scopesLeft > 0)
            {
                Transact(scopesLeft - 1, store, utf8, attempt, body);
            }
            else
            {
                RunBody(store, utf8, attempt, body);
            }
        }
        catch (Exception error)
        {
            transaction.Rollback(error);
            throw;
        }

        if (_isTrial)
        {
            transaction.Rollback();
        }
        else
        {
            transaction.Commit();
        }
    }

    private void RunBody(StoreNode store, ReadOnlySpan<byte> utf8, string attempt, Action<ReadOnlySpan<byte>, JsonLoading> body)
    {
        using var untracked = new UntrackedReads(Thread);
        using var writing = Thread.WriteAs(Thread.Writes with { Origin = Options.Origin ?? Thread.Writes.Origin });
        try
        {
            body(utf8, this);
        }
        catch (Exception error) when (IsFault(error))
        {
            throw Explain(error, attempt, utf8);
        }

        if (_unknowns is not null)
        {
            store.Scope.AfterCommit(_ => KeepUnknownNow());
        }
    }

    /// <summary>Makes the load start again with a transaction open in that scope too. It never reaches the caller.</summary>
    [SuppressMessage("Design", "CA1064", Justification = "It is caught where the load began.")]
    internal sealed class OtherScopeReached(StoreScope scope) : Exception
    {
        public StoreScope Scope => scope;
    }
}
