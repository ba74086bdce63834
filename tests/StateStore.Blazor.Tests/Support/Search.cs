namespace StateStore.Blazor.Tests.Support;

[Store]
public sealed partial class Search
{
    public partial string Text { get; set; } = "";

    public partial int Page { get; set; } = 1;

    public partial decimal? Limit { get; set; } = 10;

    public partial DayOfWeek? Day { get; set; }

    public partial DateOnly From { get; set; }

    public partial Version? Version { get; set; }

    public partial string Loaded { get; private set; } = "";

    public partial int LastPage { get; set; } = 99;

    private partial int CoercePage(int value) => value < 0 ? throw new ArgumentOutOfRangeException(nameof(value)) : Math.Min(value, LastPage);

    [Action]
    private void Find(string text, int page) => (Text, Page) = (text, page);

    [Action(Initializer = true)]
    private void Load() => Loaded = Text;
}
