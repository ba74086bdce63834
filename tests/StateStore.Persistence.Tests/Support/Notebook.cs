using System.Text.Json.Serialization;

namespace StateStore.Persistence.Tests;

public sealed record Address(string Street, string City);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Address))]
internal sealed partial class TestJson : JsonSerializerContext;

[Store]
public partial class Page
{
    public partial string Text { get; set; } = "";

    public partial bool IsOpen { get; set; }
}

[Store]
public partial class Notebook
{
    public partial string Title { get; set; } = "untitled";

    public partial int Count { get; set; }

    public partial DayOfWeek Day { get; set; }

    public partial Address Owner { get; set; } = new("none", "nowhere");

    public partial Page Cover { get; } = new();

    public partial StoreList<Page> Pages { get; } = [];

    public partial StoreDictionary<string, decimal> Prices { get; } = [];

    [Transient]
    public partial int Scroll { get; set; }

    [Secret]
    public partial string Password { get; set; } = "";

    [Transient]
    public partial string? TitleAtStart { get; private set; }

    [Action(Initializer = true)]
    private void Start() => TitleAtStart = Title;

    [Action(Concurrency = Concurrency.Latest)]
    private Task Run(Func<Task> work)
    {
        Scroll++;
        return work();
    }
}
