namespace StateStore.Analyzers.Tests.Staleness;

public class ClockAndChanceTests
{
    [Theory]
    [InlineData("DateTime.{|STORE111:Now|}")]
    [InlineData("Due < DateTime.{|STORE111:Today|}")]
    [InlineData("DateTimeOffset.{|STORE111:UtcNow|}.Year")]
    [InlineData("clock.{|STORE111:GetUtcNow|}()")]
    [InlineData("Environment.{|STORE111:TickCount64|}")]
    [InlineData("_uptime.{|STORE111:Elapsed|}")]
    [InlineData("Guid.{|STORE111:NewGuid|}()")]
    [InlineData("Ids.OrderBy(_ => Random.Shared.{|STORE111:Next|}()).ToList()")]
    [InlineData("new Random().{|STORE111:NextDouble|}()")]
    [InlineData("_random.{|STORE111:Next|}()")]
    public Task A_value_that_changes_by_itself_is_reported(string value) => Check.Diagnostics(Store($"[Selector] object GetX() => {value};"));

    [Theory]
    [InlineData("[Selector] bool GetX() => IsLate; [Selector] bool GetY() => IsLate; bool IsLate => Due < DateTime.{|STORE111:UtcNow|};")]
    [InlineData("[Selector] int[] GetX() { var ids = Ids.ToArray(); Random.Shared.{|STORE111:Shuffle|}(ids); return ids; }")]
    [InlineData("[Selector] object GetX() { List<DateTime> all = []; all.Add(DateTime.{|STORE111:Now|}); return all; }")]
    [InlineData("IDisposable Open() => this.Watch(s => s.Due < DateTime.{|STORE111:Now|}, _ => { });")]
    [InlineData("static readonly Selection<int> Year = StoreScope.Default.Select(() => DateTime.{|STORE111:Now|}.Year);")]
    public Task Helpers_watches_and_selections_are_followed(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("[Action] void Snooze() => Due = DateTime.Now; bool IsLate => Due < DateTime.Now;")]
    [InlineData("readonly DateTime _opened = DateTime.Now; [Selector] bool GetX() => Due < _opened;")]
    [InlineData("[Selector] int GetX() { var random = new Random(Ids.Count); return random.Next() + Roll(random); } static int Roll(Random dice) => dice.Next();")]
    [InlineData("[Selector] int GetX() { Console.WriteLine($\"{DateTime.Now}\"); return 1; }")]
    [InlineData("[Selector] int GetX() { var timer = System.Diagnostics.Stopwatch.StartNew(); var took = timer.Elapsed; return 1; }")]
    [InlineData("[Selector] Func<DateTime> GetX() => () => DateTime.Now;")]
    [InlineData("[Selector] int GetX() => this.GetScope().Untracked(() => DateTime.Now.Year);")]
    [InlineData("IDisposable Open() => this.Watch(s => s.Due, due => _ = due - DateTime.Now);")]
    public Task Values_that_are_fixed_or_stay_out_of_the_result_are_fine(string members) => Check.Diagnostics(Store(members));

    private static string Store(string members) => $$"""
        [Store] partial class Shop(TimeProvider clock)
        {
            readonly Random _random = new(1);
            readonly System.Diagnostics.Stopwatch _uptime = new();
            public partial DateTime Due { get; set; }
            public partial StoreList<int> Ids { get; } = [];
        {{members}}
        }
        """;
}
