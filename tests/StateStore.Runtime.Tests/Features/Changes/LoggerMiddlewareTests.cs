using Microsoft.Extensions.Time.Testing;
using StateStore.Tests.Json;

namespace StateStore.Tests.Middleware;

public sealed partial class LoggerMiddlewareTests : IDisposable
{
    private readonly FakeTimeProvider _time = new();
    private readonly List<string[]> _log = [];
    private readonly StoreScope _scope;
    private readonly LoggerMiddleware _logger;
    private readonly Diary _diary;

    public LoggerMiddlewareTests()
    {
        _scope = new() { TimeProvider = _time };
        _logger = new(entry => _log.Add(entry.Split(Environment.NewLine)));
        _scope.Use(_logger);
        _diary = _scope.Create(() => new Diary());
    }

    public void Dispose() => _scope.Dispose();

    [Fact]
    public void An_entry_has_the_action_its_arguments_its_outcome_and_what_it_changed()
    {
        _diary.Actions.Add("milk", [1]);

        Assert.Equal(["""Diary/Add(line: "milk", tags: [1]) completed in 0 ms""", "  /lines/0: added \"milk\""], Assert.Single(_log));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Interleaved_runs_each_get_their_own_changes_and_nobody_elses(bool keepsContext)
    {
        TaskCompletionSource first = new(), second = new();
        using var watch = _diary.Watch(diary => diary.Lines.Count, count => _diary.Count = count);

        var (a, b) = (_diary.Actions.Slow("a", first.Task, keepsContext), _diary.Actions.Slow("b", second.Task, keepsContext));
        _diary.Lines.Add("direct");
        _time.Advance(TimeSpan.FromMilliseconds(1.5));
        second.SetResult();
        await b;
        first.SetResult();
        await a;

        Assert.EndsWith("completed in 1.5 ms", _log[0][0], StringComparison.Ordinal);
        Assert.Equal(["  /lines/1: added \"b\"", "  /lines/3: added \"b done\""], _log[0][1..]);
        Assert.Equal(["  /lines/0: added \"a\"", "  /lines/4: added \"a done\""], _log[1][1..]);
    }

    [Fact]
    public void An_action_includes_what_it_called_and_what_it_wrote_in_other_stores()
    {
        var board = _scope.Create(() => new Board());
        var note = _scope.Create(() => new Note());
        board.Selected = note;

        board.Actions.Run(_ =>
        {
            _diary.Actions.Add("inner", []);
            (_diary.Count, note.Stars) = (7, 1);
        });

        Assert.Equal(["  /lines/0: added \"inner\""], _log[0][1..]);
        Assert.Equal(["  Diary /lines/0: added \"inner\"", "  Diary /count: 0 -> 7", "  /selected/stars: 0 -> 1"], _log[1][1..]);
    }

    [Fact]
    public async Task A_failure_shows_its_error_and_only_what_was_not_rolled_back_at_once()
    {
        var board = _scope.Create(() => new Board());

        Assert.Throws<TimeoutException>(() => board.Actions.Run(b => throw new TimeoutException(b.Name = "late")));
        await Assert.ThrowsAsync<TimeoutException>(() => board.Actions.TryAsync(async b =>
        {
            b.Budget = 1;
            await Task.Yield();
            throw new TimeoutException();
        }));

        Assert.EndsWith("failed after 0 ms: TimeoutException: late", Assert.Single(_log[0]), StringComparison.Ordinal);
        Assert.Equal(["  /budget: 0 -> 1", "  /budget: 1 -> 0"], _log[1][1..]);
    }

    [Fact]
    public void A_vetoed_action_is_cancelled()
    {
        _scope.Use((_, _) => default);

        _diary.Actions.Add("", []);

        Assert.EndsWith("cancelled after 0 ms", Assert.Single(_log[0]), StringComparison.Ordinal);
    }

    [Fact]
    public void Secrets_are_masked()
    {
        Assert.Throws<ArgumentException>(() => _diary.Actions.Unlock(new Note { Pin = "hunter2" }, "hunter2"));

        Assert.Equal(["""Diary/Unlock(note: {"text":"","stars":0,"isOpen":false}, key: ***) failed after 0 ms: ArgumentException"""], _log[0]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_error_about_a_secret_is_masked_for_the_caller_too_even_if_only_that_is_logged(bool wraps)
    {
        using var unlogged = new StoreScope();
        var (diary, counter) = (unlogged.Create(() => new Diary()), _scope.Create(() => new Counter()));

        Assert.ThrowsAny<Exception>(() => counter.Actions.Run(() =>
        {
            var error = Assert.Throws<ArgumentException>(() => diary.Actions.Unlock(new Note(), "hunter2"));
            throw wraps ? new IOException(error.Message, error) : error;
        }));

        Assert.EndsWith(wraps ? "ms: IOException" : "ms: ArgumentException", Assert.Single(_log)[0]);
    }

    [Fact]
    public void No_text_of_a_users_can_forge_a_line()
    {
        const string Forgery = "x\r\nBoard/Pay() completed\u001b[2K\u2028\u0085\u202E";
        var board = _scope.Create(() => new Board());

        _diary.Actions.Add(Forgery, []);
        board.Actions.Run(b => b.ByName[Forgery] = new());
        Assert.Throws<TimeoutException>(() => board.Actions.Run(_ => throw new TimeoutException(Forgery)));

        Assert.Equal([2, 2, 1], _log.Select(entry => entry.Length));
        Assert.All(_log.SelectMany(entry => entry), line => Assert.Matches("^[ -~]+$", line));
    }

    [Fact]
    public void It_can_be_switched_filtered_and_limited_while_running()
    {
        var board = _scope.Create(() => new Board());

        _logger.IsEnabled = false;
        _diary.Actions.Add("off", []);
        (_logger.IsEnabled, _logger.When, _logger.MaxChanges) = (true, context => context.ActionName == "Run", 1);
        _diary.Actions.Add("filtered", []);
        board.Actions.Run(b => b.Numbers.AddRange([4, 5, 6]));

        Assert.Equal(["  /numbers/0: added 4", "  ... and 2 more"], Assert.Single(_log)[1..]);
    }

    [Fact]
    public void The_log_is_written_with_no_lock_held_and_its_failure_goes_to_the_scope()
    {
        List<Exception> errors = [];
        _scope.OnError = errors.Add;
        using var writer = new StringWriter();
        _diary.Use(new LoggerMiddleware(writer));
        _diary.Use(new LoggerMiddleware(_ =>
        {
            var other = new Thread(() => _diary.Count++);
            other.Start();
            throw new IOException($"joined: {other.Join(TimeSpan.FromSeconds(30))}");
        }));

        _scope.Batch(() => _diary.Actions.Add("a", []));

        Assert.Equal("joined: True", Assert.Single(errors).Message);
        Assert.StartsWith("Diary/Add(", writer.ToString(), StringComparison.Ordinal);
    }

    [Store]
    private sealed partial class Diary
    {
        public partial StoreList<string> Lines { get; } = [];
        public partial int Count { get; set; }

        [Action] private void Add(string line, int[] tags) => Lines.Insert(Math.Min(Lines.Count, tags.Length), line);

        [Action] private void Unlock(Note note, [Secret] string key) => throw new ArgumentException($"{key} is not the key of {note} among {Count}.");

        [Action]
        private async Task Slow(string name, Task signal, bool keepsContext)
        {
            Lines.Add(name);
            await signal.ConfigureAwait(keepsContext);
            Lines.Add($"{name} done");
        }
    }
}
