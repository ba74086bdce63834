using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Patch;

namespace StateStore.Tests;

/// <summary>A store with everything attached, beside a model that is only a list of JSON states and a list of open calls.</summary>
public sealed class ShopWorld : IDisposable
{
    private const string AsNew = """{"revision":0,"items":[],"stock":{},"tags":[],"level":0,"climbed":0}""";

    private static readonly PersistOptions Saved = new() { Key = "shop", Debounce = TimeSpan.FromHours(1), MaxDelay = TimeSpan.FromHours(1) };

    private readonly StoreScope _scope = new();
    private readonly StoreScope _otherScope = new();
    private readonly MemoryStorage _storage = new();
    private readonly Shop _shop;
    private readonly StoreHistory _history;
    private readonly StorePersistence _saving;
    private readonly List<JsonNode> _states = [JsonNode.Parse(AsNew)!];
    private readonly List<OpenCall> _calls = [];
    private readonly List<int> _totalsHeard = [];
    private JsonNode _patched;
    private int _position;
    private int _lastRevision;
    private int _lastTotal;

    public ShopWorld()
    {
        _shop = _scope.Create(() => new Shop());
        _saving = _shop.Persist(_storage, Saved);
        _patched = Model.DeepClone();
        _history = _shop.TrackHistory(limit: 1_000);
        _ = _shop.OnChange(set => _patched = JsonSerializer.Deserialize<JsonPatch>(set.ToJsonPatch())!.Apply(_patched).Result!);
        var totalElsewhere = _otherScope.Select(() => _shop.Total);
        _ = _otherScope.Watch(() => totalElsewhere.Value, _totalsHeard.Add);
        Wait(_shop.InitializeAsync(), (UiThread)SynchronizationContext.Current!);
    }

    private JsonNode Model => _states[_position];

    public void Dispose()
    {
        _otherScope.Dispose();
        _scope.Dispose();
    }

    public void Act(ShopEdit[] outer, ShopEdit[] inner, bool innerFails, bool outerFails)
    {
        var revision = ++_lastRevision;
        var error = Record.Exception(() => _shop.Actions.Run(() =>
        {
            Edit(outer, revision, fails: false);
            Assert.Equal(innerFails, Record.Exception(() => _shop.Actions.Run(() => Edit(inner, revision, innerFails))) is TimeoutException);
            Edit([], revision, outerFails);
        }));

        Assert.Equal(outerFails ? typeof(TimeoutException) : null, error?.GetType());
        if (!outerFails)
        {
            Commit(innerFails ? outer : [.. outer, .. inner], revision);
        }
    }

    public void Call(Concurrency policy, ShopEdit[] edits, bool isOutside = false, bool blocks = false)
    {
        var call = new OpenCall(policy, edits, ++_lastRevision) { IsOutside = isOutside };
        Func<Func<Task>, Task>[] actions = [_shop.Actions.Parallel, _shop.Actions.Latest, _shop.Actions.Queue, _shop.Actions.Drop];
        _ = actions[(int)policy](async () =>
        {
            var fails = await call.Fails.Task;
            if (isOutside)
            {
                await _shop.OutsideAsync(() => _shop.Actions.Run(() => Edit(edits, call.Revision, fails: false)));
            }
            else
            {
                Edit(edits, blocks ? BlockingService.Echo(call.Revision) : call.Revision, fails);
            }
        });

        var earlier = _calls.FindAll(other => other.Policy == policy && !other.IsSuperseded);
        earlier.ForEach(other => other.IsSuperseded = policy == Concurrency.Latest);
        if (policy != Concurrency.Drop || earlier.Count == 0)
        {
            _calls.Add(call);
        }
    }

    public void Answer(int choice, bool fails)
    {
        var running = _calls.FindAll(HasStarted);
        if (running.Count == 0)
        {
            return;
        }

        var answered = running[choice % running.Count];
        _calls.Remove(answered);
        answered.Fails.SetResult(fails);
        if (!answered.IsSuperseded || answered.IsOutside)
        {
            Commit(answered.Edits, answered.Revision);
        }
    }

    public void Undo()
    {
        Assert.Equal(_position > 0, _history.Undo());
        _position = Math.Max(0, _position - 1);
    }

    public void Redo()
    {
        Assert.Equal(_position < _states.Count - 1, _history.Redo());
        _position = Math.Min(_states.Count - 1, _position + 1);
    }

    public void Reset(bool fails)
    {
        Assert.Equal(fails, Record.Exception(() => _shop.Actions.Run(() =>
        {
            _shop.ResetState();
            _ = _shop.Total + (fails ? throw new TimeoutException() : 0);
        })) is TimeoutException);
        if (!fails)
        {
            var started = _calls.FindAll(HasStarted);
            _calls.RemoveAll(call => !started.Contains(call));
            _calls.ForEach(call => call.IsSuperseded = true);
            _states.Clear();
            _states.Add(JsonNode.Parse(AsNew)!);
            _position = 0;
        }
    }

    public void Patch(bool fails)
    {
        var revision = ++_lastRevision;
        var patch = $$"""
            [{"op":"add","path":"/items/0","value":{"quantity":3} },
             {"op":"replace","path":"/revision","value":{{revision}} },
             {"op":"test","path":"/items/0/quantity","value":{{(fails ? 4 : 3)}} }]
            """;

        Assert.Equal(fails, Record.Exception(() => _shop.ApplyPatch(patch)) is not null);
        if (!fails)
        {
            Commit([new ShopEdit(0, 0, 3)], revision);
        }
    }

    public void LoadEarlierState(int choice)
    {
        var state = _states[choice % _states.Count].DeepClone();
        state["revision"] = ++_lastRevision;
        _shop.LoadJson(state.ToJsonString());
        Push(state);
    }

    public void Restart(UiThread ui)
    {
        Wait(_saving.FlushAsync(), ui);
        using var scope = new StoreScope();
        var restarted = scope.Create(() => new Shop());
        Wait(restarted.PersistAsync(_storage, Saved), ui);

        Assert.Equal(Model.ToJsonString(), restarted.ToJson());
    }

    public void Check()
    {
        var total = ShopEdit.TotalOf(Model);
        Assert.Equal(Model.ToJsonString(), _shop.ToJson());
        Assert.True(JsonNode.DeepEquals(Model, _patched), $"The patches give {_patched.ToJsonString()}, not {Model.ToJsonString()}.");
        Assert.Equal(total == _lastTotal ? [] : [total], _totalsHeard);
        Assert.Equal((_position > 0, _position < _states.Count - 1), (_history.CanUndo, _history.CanRedo));
        Assert.Equal(
            Enum.GetValues<Concurrency>().Select(policy => _calls.Exists(call => call.Policy == policy && !call.IsSuperseded)),
            [_shop.ActionStatus.Parallel.IsPending, _shop.ActionStatus.Latest.IsPending, _shop.ActionStatus.Queue.IsPending, _shop.ActionStatus.Drop.IsPending]);
        _totalsHeard.Clear();
        _lastTotal = total;
    }

    private static void Wait(Task task, UiThread ui)
    {
        Assert.True(SpinWait.SpinUntil(() => ui.Tick() == 0 && task.IsCompleted, Threads.Patience));
        task.GetAwaiter().GetResult();
    }

    private bool HasStarted(OpenCall call) =>
        call.Policy != Concurrency.Queue || call.IsSuperseded || call == _calls.Find(other => other is { Policy: Concurrency.Queue, IsSuperseded: false });

    private void Edit(ShopEdit[] edits, int revision, bool fails)
    {
        Array.ForEach(edits, edit => edit.ApplyTo(_shop));
        _shop.Revision = revision;

        // Read halfway, so that a rollback has a selector's result to take back too.
        _ = _shop.Total + (fails ? throw new TimeoutException() : 0);
    }

    private void Commit(ShopEdit[] edits, int revision)
    {
        var state = Model.DeepClone();
        Array.ForEach(edits, edit => edit.ApplyTo(state));
        state["revision"] = revision;
        Push(state);
    }

    private void Push(JsonNode state)
    {
        _states.RemoveRange(_position + 1, _states.Count - _position - 1);
        _states.Add(state);
        _position++;
    }

    private sealed class OpenCall(Concurrency policy, ShopEdit[] edits, int revision)
    {
        public Concurrency Policy => policy;

        public ShopEdit[] Edits => edits;

        public int Revision => revision;

        public TaskCompletionSource<bool> Fails { get; } = new();

        public bool IsSuperseded { get; set; }

        public bool IsOutside { get; init; }
    }

    private sealed class MemoryStorage : IStateStorage
    {
        private byte[]? _data;

        public Task<byte[]?> ReadAsync(string key, int maxLength, CancellationToken cancellationToken = default) => Task.FromResult(_data);

        public Task WriteAsync(string key, ReadOnlyMemory<byte> data, CancellationToken cancellationToken = default) => Task.FromResult(_data = data.ToArray());

        public Task DeleteAsync(string key, CancellationToken cancellationToken = default) => Task.FromResult(_data = null);
    }
}
