using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Bypasses;

public class DiscardedCleanupTests
{
    private const string Latest = "Concurrency = Concurrency.Latest";

    [Theory]
    [InlineData("Busy++; try { await work; } finally { {|STORE209:Busy|}--; }")]
    [InlineData("try { Busy += 1; await work; } finally { {|STORE209:Busy|} -= 1; }")]
    [InlineData("Busy = Busy + 1; try { await work; } catch { {|STORE209:Busy|} = Busy - 1; throw; }")]
    [InlineData("Ids.Add(id); try { await work; } finally { {|STORE209:Ids.Remove(id)|}; }")]
    [InlineData("Ids.Remove(id); try { await work; } catch { {|STORE209:Ids.Add(id)|}; }")]
    [InlineData("Flags[id] = true; try { await work; } finally { {|STORE209:Flags[id]|} = false; }")]
    [InlineData("row.IsBusy = true; try { await work; } finally { {|STORE209:row.IsBusy|} = false; }")]
    [InlineData("if (id == 0) { return; } IsBusy = true; try { await work; } finally { {|STORE209:IsBusy|} = false; }")]
    [InlineData("Enter(); try { await work; } finally { Leave(); } void Enter() => Busy++; void Leave() => {|STORE209:Busy|}--;")]
    [InlineData("await this.OutsideAsync(() => { }); Busy++; try { await work; } finally { {|STORE209:Busy|}--; }")]
    public Task Cleanup_that_a_newer_run_does_not_repeat_is_reported(string statements) => Check.Diagnostics(Store(Latest, statements));

    [Theory]
    [InlineData("IsBusy = true; try { await work; } finally { IsBusy = false; }")]
    [InlineData("if (id == 0) { IsBusy = false; return; } IsBusy = true; try { await work; } finally { IsBusy = false; }")]
    [InlineData("Error = null; try { await work; } catch (Exception e) { Error = e.Message; }")]
    [InlineData("try { await work; } finally { Busy++; }")]
    [InlineData("Ids.Add(1); try { await work; } finally { Ids.Add(2); }")]
    [InlineData("Ids.Clear(); try { await work; Ids.Add(1); } catch { Ids.Remove(1); }")]
    [InlineData("await work; Busy++; try { Error = null; } finally { Busy--; }")]
    [InlineData("await this.OutsideAsync(async () => { Busy++; try { await work; } finally { Busy--; } });")]
    [InlineData("Busy++; try { await work; } finally { await this.OutsideAsync(() => Busy--); }")]
    public Task Writes_that_come_out_right_are_fine(string statements) => Check.Diagnostics(Store(Latest, statements));

    [Theory]
    [InlineData("Concurrency = Concurrency.Queue, TimeoutMs = 100", "{|STORE209:Busy|}")]
    [InlineData("Concurrency = Concurrency.Drop, TimeoutMs = 100", "{|STORE209:Busy|}")]
    [InlineData("Concurrency = Concurrency.Queue", "Busy")]
    [InlineData("TimeoutMs = 100", "Busy")]
    [InlineData("DebounceMs = 100", "Busy")]
    public Task Only_options_that_leave_a_run_half_done_count(string options, string target) =>
        Check.Diagnostics(Store(options, $"Busy++; try {{ await work; }} finally {{ {target}--; }}"));

    [Fact]
    public Task Rollback_leaves_only_the_counter_wrong() => Check.Diagnostics(Store(
        Latest + ", OnError = OnError.Rollback",
        "Busy++; Ids.Add(id); row.IsBusy = true; try { await work; } finally { {|STORE209:Busy|}--; Ids.Remove(id); row.IsBusy = false; }"));

    [Fact]
    public async Task The_message_names_the_status_as_the_store_does()
    {
        var source = Store(Latest, "Busy++; try { await work; } finally { Busy--; }").Replace("[Store] partial class Shop", "[Store(ActionStatusName = \"Runs\")] partial class Shop", StringComparison.Ordinal);

        var diagnostic = Assert.Single(await Product.AnalyzeAsync(TestCompiler.Generate(source).Compilation));

        Assert.Contains("'Runs.Run.IsPending'", diagnostic.GetMessage(formatProvider: null), StringComparison.Ordinal);
    }

    private static string Store(string options, string statements) => $$"""
        [Store] partial class Row { public partial bool IsBusy { get; set; } }

        [Store] partial class Shop
        {
            public partial int Busy { get; set; }
            public partial bool IsBusy { get; set; }
            public partial string? Error { get; set; }
            public partial StoreList<int> Ids { get; } = [];
            public partial StoreDictionary<int, bool> Flags { get; } = [];

            [Action({{options}})] async Task Run(Task work, int id, Row row) { {{statements}} }
        }
        """;
}
