namespace StateStore.Tests;

/// <summary>The same operators, once as a view and once as LINQ.</summary>
internal sealed record Chain(string Name, Func<StoreView<Line>> View, Func<IEnumerable<Line>> Linq)
{
    // It reads state, which belongs to no one row.
    private static readonly Comparer<Line> ByAmount = Comparer<Line>.Create((left, right) => left == right ? 0 : left.Amount - right.Amount);

    public static Chain Random(Random random, Sheet sheet, Outsider outsider)
    {
        var chain = random.Next(6) switch
        {
            0 => new Chain("ById", () => sheet.ById.Live().Select(pair => pair.Value), () => sheet.ById.Select(pair => pair.Value)),
            1 => new Chain("Picked", () => sheet.Picked.Live().Select(outsider.LineFor), () => sheet.Picked.Select(outsider.LineFor)),
            _ => new Chain("Lines", sheet.Lines.Live, () => sheet.Lines),
        };
        for (var length = random.Next(5); length > 0; length--)
        {
            chain = chain.Extend(random, sheet, outsider);
        }

        return chain;
    }

    private Chain Then(string name, Func<StoreView<Line>, StoreView<Line>> view, Func<IEnumerable<Line>, IEnumerable<Line>> linq) =>
        new($"{Name}.{name}", () => view(View()), () => linq(Linq()));

    private Chain Where(string name, Func<Line, bool> predicate) => Then($"Where({name})", view => view.Where(predicate), linq => linq.Where(predicate));

    private Chain Extend(Random random, Sheet sheet, Outsider outsider)
    {
        var count = random.Next(-1, random.Next(2) == 0 ? 6 : 40);
        return random.Next(20) switch
        {
            0 => Where("Done", line => !line.Done),
            1 => Where("a selector", line => line.IsLarge || line.Rank < 3),
            2 => Where("Limit", sheet.ReachesLimit),
            3 => Where("a key", sheet.IsPicked),
            4 => Where("another scope", outsider.Allows),
            5 => Where("a selector over two scopes", outsider.AllowsByMargin),
            6 => Where("a local", line => line.Amount != count),
            7 or 8 => Then("OrderBy(Rank)", view => view.OrderBy(line => line.Rank), linq => linq.OrderBy(line => line.Rank)),
            9 => Then(
                "OrderByDescending(Name).ThenBy(Done).ThenByDescending(Rank)",
                view => view.OrderByDescending(line => line.Name).ThenBy(line => line.Done).ThenByDescending(line => line.Rank),
                linq => linq.OrderByDescending(line => line.Name).ThenBy(line => line.Done).ThenByDescending(line => line.Rank)),
            10 => Then("OrderBy(a comparer)", view => view.OrderBy(line => line, ByAmount), linq => linq.OrderBy(line => line, ByAmount)),
            11 or 12 => Then($"Skip({count})", view => view.Skip(count), linq => linq.Skip(count)),
            13 or 14 => Then($"Take({count})", view => view.Take(count), linq => linq.Take(count)),
            15 => Then("Skip(First)", view => view.Skip(sheet.First), linq => linq.Skip(sheet.First)),
            16 => Then("Select", view => view.Select(outsider.Swap), linq => linq.Select(outsider.Swap)),
            17 => Then(
                "GroupBy(Name).Select(last)",
                view => view.GroupBy(line => line.Name, StringComparer.OrdinalIgnoreCase).Select(group => group[^1]),
                linq => linq.GroupBy(line => line.Name, StringComparer.OrdinalIgnoreCase).Select(group => group.Last())),
            18 => Then(
                "GroupBy(Rank).OrderBy(Sum).Select(top)",
                view => view.GroupBy(line => line.Rank).OrderBy(group => group.Sum(line => line.Amount)).Select(group => group.OrderByDescending(line => line.Amount)[0]),
                linq => linq.GroupBy(line => line.Rank).OrderBy(group => group.Sum(line => line.Amount)).Select(group => group.MaxBy(line => line.Amount)!)),
            _ => Then(
                "GroupBy(Done).Select(GroupBy(Rank))",
                view => view.GroupBy(line => line.Done).Select(group => group.GroupBy(line => line.Rank)[^1][0]),
                linq => linq.GroupBy(line => line.Done).Select(group => group.GroupBy(line => line.Rank).Last().First())),
        };
    }
}

/// <summary>State in another scope than the sheet.</summary>
[Store]
internal sealed partial class Outsider(Sheet sheet)
{
    public partial StoreList<Line> Lines { get; } = [.. Enumerable.Range(0, 8).Select(id => new Line { Id = -1 - id, Rank = id % 3 })];
    public partial int Banned { get; set; }

    [Selector] private int GetMargin() => (sheet.Limit + Banned) % 5;

    public bool Allows(Line line) => line.Rank != Banned;

    public bool AllowsByMargin(Line line) => line.Rank != Margin;

    public Line LineFor(int index) => Lines[index];

    public Line Swap(Line line) => line.Amount == 3 ? Lines[0] : line;
}
