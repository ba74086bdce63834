namespace StateStore.HotReload.Tests;

public sealed class TerminalTests : IDisposable
{
    private const string Source = "App.cs";
    private const string Waiting = "Waiting for changes";

    private readonly WatchedApp _app = new("Terminal");
    private string _step = "{ /* step */ }";

    public void Dispose() => _app.Dispose();

    // One test, because starting the tool takes longer than all the edits, and each builds on the state that the last one kept.
    [Fact]
    public async Task Each_kind_of_edit_takes_effect_with_state_kept_or_else_restarts()
    {
        await _app.ReadUntilAsync("> started 10 [7]", Waiting);

        await EditActionsAsync();
        await EditSelectorsAsync();
        await EditStateAsync();
        await EditHooksAsync();

        Edit("= \"none\"", "= \"ask\"");
        await ExpectRestartAsync();
        Edit("private partial int CoerceCount(int value) => Math.Min(value, 5);", "");
        await ExpectRestartAsync();
        Edit("private bool GetIsFull() => Count > 2;", "private int GetIsFull() => Count;");
        await ExpectRestartAsync();
        AddTo("Box", "[Action] private void Empty() => Value = default;");
        await ExpectRestartAsync();
        AddTo("Note", "public partial StoreList<int> Given { get; } public Note() => Given = [1];");
        await ExpectRestartAsync();
    }

    private async Task EditActionsAsync()
    {
        AddTo("Cart", "[Action] private void Remove(int amount) => Count -= amount;");
        await ExpectAsync("Cart.Actions.Remove(2); Cart.Actions.Add(1);", "price 10", "/count: 3 -> 1", "price 20", "/count: 1 -> 2");

        Edit("Count += amount", "Count += 2 * amount");
        AddTo("Cart", "[Action] private async Task<int> Peek() { await Task.Yield(); return Count; }");
        await ExpectAsync("Gift.Actions.Add(1); Say(Gift.Actions.Peek().Result); Gift.Actions.Remove(1); Say(Gift.Count);", "3", "2");

        Edit("[Action]\n    private void Fail", "[Action(OnError = OnError.Keep)]\n    private void Fail");
        await ExpectAsync("try { Gift.Actions.Fail(); } catch (InvalidOperationException) { Say(Gift.Count); }", "3");
    }

    private async Task EditSelectorsAsync()
    {
        Edit("Count * 10", "Count * 100");
        Edit("{Count} items", "{Count} things");
        Edit("[{Value}]", "({Value})");
        await ExpectAsync("Say($\"{Gift.Taxed(1)} {Box.Text} {string.Join(' ', Announced)}\");", "price 200", "301 (7) Price Label");

        AddTo("Cart", "[Selector] private bool GetIsFull() => Count > 2; public int Half => Count / 2;");
        await ExpectAsync(
            "Say($\"{Cart.IsFull} {Gift.IsFull} {Gift.Ribbon}\"); Cart.Count = 4; Say(string.Join(' ', Announced.Order()));",
            "False True red", "price 400", "/count: 2 -> 4", "Count Half IsFull Label Price");
    }

    private async Task EditStateAsync()
    {
        AddTo("Cart", "public partial string Coupon { get; set; } = \"none\"; public partial StoreList<string> Tags { get; } = [\"new\"];");
        AddTo("Note", "public partial int Size { get; set; } = 14;");
        await ExpectAsync(
            "Cart.Tags.Add(\"sale\"); Cart.Coupon = \"TEN\"; History.Undo(); Say(string.Join(' ', Announced)); Say(Gift.ToJson()); Say(Untouched.Size);",
            "/tags/1: added \"sale\"", "/coupon: \"none\" -> \"TEN\"", "/coupon: \"TEN\" -> \"none\"", "Coupon Coupon",
            """{"coupon":"none","tags":["new"],"count":3,"ribbon":"red"}""", "14");

        Edit("[Action] private void Remove(int amount) => Count -= amount;", "");
        await ExpectAsync(
            "Say(Cart.ToJson()); Say(Cart.IsFull);",
            """{"coupon":"none","tags":["new","sale"],"count":4}""", "True");
    }

    private async Task EditHooksAsync()
    {
        AddTo("Cart", "private partial int CoerceCount(int value) => Math.Min(value, 9);");
        await ExpectAsync("Gift.Count = 50; Say(Gift.Count);", "9");

        Edit("Math.Min(value, 9)", "Math.Min(value, 5)");
        AddTo("Cart", "partial void OnCountChanged(int value) => Coupon = $\"{value} off\";");
        await ExpectAsync("Gift.Count = 60; Say(Gift.Coupon);", "5 off");
    }

    private void Edit(string old, string text) => _app.Replace(Source, old, text);

    private void AddTo(string store, string members) => Edit($"// members of {store}", $"// members of {store}\n    {members}");

    private async Task ExpectAsync(string step, params string[] said)
    {
        Edit($"Step() {_step}", $"Step() {_step = $"{{ {step} }}"}");
        _app.Save();

        var lines = await _app.ReadUntilAppliedAsync("step ended");

        var actual = lines.Where(line => line.StartsWith("> ", StringComparison.Ordinal)).Select(line => line[2..]);
        Assert.True(said.SequenceEqual(actual), $"Expected:\n{string.Join('\n', said)}\nbut got:\n{string.Join('\n', lines)}");
    }

    private async Task ExpectRestartAsync()
    {
        _app.Save();

        var lines = await _app.ReadUntilAsync("> started", Waiting);

        Assert.DoesNotContain("step ended", lines);
    }
}
