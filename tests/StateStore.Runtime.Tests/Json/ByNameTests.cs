using System.Text.Json;

namespace StateStore.Tests.Json;

public sealed partial class ByNameTests : IDisposable
{
    private readonly StoreScope _scope = new() { JsonContext = AppJson.Default };
    private readonly Desk _desk;

    public ByNameTests() => _desk = _scope.Create(() => new Desk());

    public void Dispose() => _scope.Dispose();

    [Theory]
    [InlineData("Desk/Greet", """["Ann"]""", "Ann 1 Red")]
    [InlineData("Desk/greet", """["Ann", "2", "blue",]""", "Ann 2 Blue")]
    [InlineData("Desk/Greet", """{"color": 1, "NAME": "Ann"}""", "Ann 1 Green")]
    [InlineData("Desk/Pick", null, "nothing")]
    [InlineData("Desk/Pick", "[5]", "number 5")]
    [InlineData("Desk/Pick", """["5"]""", "text 5")]
    [InlineData("Desk/Pick", "[null]", "text ")]
    [InlineData("Desk/Pick", """{"number": "5"}""", "number 5")]
    [InlineData("Desk/Ship", """[{"city": "Oslo"}, [1, 2]]""", "Oslo 3")]
    public async Task Arguments_go_by_position_or_name_to_the_overload_they_fit(string action, string? json, string result) =>
        Assert.Equal(result, await _scope.DispatchAsync(action, json));

    [Theory]
    [InlineData("[]", "'name' is missing")]
    [InlineData("""["a", 1, 1, 1]""", "Too many arguments: 4")]
    [InlineData("""["a", true]""", "Could not read 'times'")]
    [InlineData("[null]", "'name' can't be null")]
    [InlineData("""{"nmae": "a"}""", "no parameter 'nmae'")]
    [InlineData("""{"name": "a", "Name": "b"}""", "given twice")]
    [InlineData("\"a\"", "must be a JSON array")]
    [InlineData("""["a"] x""", "not valid JSON, on line 1 at byte 7")]
    public async Task Wrong_arguments_are_an_error_that_lists_the_parameters(string json, string reason)
    {
        var error = await Assert.ThrowsAsync<JsonException>(async () => await _scope.DispatchAsync("Desk/Greet", json));

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.EndsWith("It takes: (String name, optional Int32 times, optional Color color).", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Dsk/Greet", "There are: Desk")]
    [InlineData("Desk/Wave", "It has: Greet, Pick, Ship, Unlock, Keep")]
    [InlineData("Greet", "Write it as Store/Action")]
    public async Task A_wrong_name_is_an_error_that_lists_what_there_is(string action, string reason) => Assert.Contains(
        reason,
        (await Assert.ThrowsAsync<KeyNotFoundException>(async () => await _scope.DispatchAsync(action))).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("""[{"hunter2": "x"}]""")]
    [InlineData("""["hunter2"]""")]
    [InlineData("""[nul, {"hunter2": 1}]""")]
    public async Task No_error_repeats_a_secret(string json) => Assert.DoesNotContain(
        "hunter2",
        (await Assert.ThrowsAsync<JsonException>(async () => await _desk.DispatchAsync("Unlock", json))).ToString(),
        StringComparison.Ordinal);

    [Fact]
    public async Task A_call_by_name_passes_middleware_finds_keyed_stores_and_can_be_cancelled()
    {
        var keyed = _scope.Create(() => new Desk(), key: "a/b");
        List<string> seen = [];
        _scope.Use((context, next) =>
        {
            seen.Add(context.ActionName);
            return next(context);
        });

        await _scope.DispatchAsync("Desk[a/b]/Keep", """[{"text": "t"}]""");
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await _desk.DispatchAsync("Ship", "[{}]", new CancellationToken(canceled: true)));

        Assert.Equal(["Keep"], seen);
        Assert.Equal(("t", _scope), (keyed.Kept!.Text, keyed.Kept.GetScope()));
    }

    [Fact]
    public void Values_are_read_and_written_by_path()
    {
        var (board, note) = (new Board { Notes = { new() }, Plain = [1, 2] }, new Note());
        List<int> seen = [];
        using var watch = board.Watch(b => b.GetValue<int>("/notes/0/stars"), seen.Add);

        board.SetValue("/notes/0/stars", 3);
        board.SetValue("/notes/0/isOpen", true);
        board.SetValue("/notes/-", note);
        board.SetValue("/budget", 5);
        board.SetValue("/plain/1", 9);
        board.SetJson("/byName/a", """{"text":"t"}""");
        board.Notes.RemoveAt(0);

        Assert.Equal([3, 0], seen);
        Assert.Same(note, board.GetValue<object>("/notes/0"));
        Assert.Equal((5m, 9, "t"), (board.Budget, board.GetValue<int>("/plain/1"), board.GetValue<string>("/byName/a/text")));
        Assert.Equal("""{"a":{"text":"t","stars":0}}""", board.GetJson("/byName"));
    }

    [Fact]
    public void A_path_reaches_no_secret_and_no_private_setter()
    {
        var account = new Account { Password = "hunter2" };

        Refused(() => account.GetJson("/password"), "no property 'password'");
        Refused(() => account.SetValue("/password", "x"), "no property 'password'");
        Refused(() => account.SetValue("/logins", 1), "no public setter");
        Refused(() => account.SetJson("", "{}"), "LoadJson");
        Refused(() => account.SetValue("/isBusy", "x"), "at /isBusy");
        Refused(() => account.GetValue<string>("/logins"), "not a System.String");

        static void Refused(Action access, string reason) => Assert.Contains(reason, Assert.Throws<JsonException>(access).Message, StringComparison.Ordinal);
    }

    [Store]
    private sealed partial class Desk
    {
        public partial string Last { get; private set; } = "";
        public partial Note? Kept { get; private set; }

        [Action] private string Greet(string name, int times = 1, Color color = Color.Red) => Last = $"{name} {times} {color}";

        [Action] private string Pick(int number) => Last = $"number {number}";

        [Action] private string Pick(string? text) => Last = $"text {text}";

        [Action] private string Pick() => Last = "nothing";

        [Action]
        private async Task<string> Ship(Address to, CancellationToken cancel, params int[] weights)
        {
            await Task.Yield();
            cancel.ThrowIfCancellationRequested();
            return Last = $"{to.City} {weights.Sum()}";
        }

        [Action] private void Unlock([Secret] IReadOnlyDictionary<string, int> codes) => Last = $"{codes.Count}";

        [Action] private void Keep(Note note) => Kept = note;
    }
}
