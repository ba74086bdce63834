namespace StateStore.Forms;

/// <summary>
/// Combines a value of each of many members. One selector over all of them would compare all at each change,
/// so it is a tree of selectors, and a change passes only those above its member.
/// </summary>
internal static class Gathering
{
    private const int Branches = 8;

    // All are read even after the first that is true, or the rest would be let go and taken up again as the answer changes.
    public static Selection<bool> Any<TMember>(IStore owner, Func<IEnumerable<TMember>> members, Func<TMember, bool> test) =>
        Build(owner, members, test, static results => Array.IndexOf(results, true) >= 0, comparer: null);

    public static Selection<T[]> All<TMember, T>(IStore owner, Func<IEnumerable<TMember>> members, Func<TMember, T[]> select) =>
        Build(owner, members, select, static results => [.. results.SelectMany(items => items)], ItemsComparer.Instance);

    private static Selection<T> Build<TMember, T>(IStore owner, Func<IEnumerable<TMember>> members, Func<TMember, T> select, Func<T[], T> combine, IEqualityComparer<T>? comparer)
    {
        var top = new Selection<Func<T>[]>(owner, BuildLevels, name: "the parts of a form");
        return Over(() => top.Value);

        Func<T>[] BuildLevels()
        {
            Func<T>[] level = [.. members().Select(member => (Func<T>)(() => select(member)))];
            while (level.Length > Branches)
            {
                level = [.. level.Chunk(Branches).Select(chunk => Over(() => chunk)).Select(branch => (Func<T>)(() => branch.Value))];
            }

            return level;
        }

        Selection<T> Over(Func<Func<T>[]> branches) => new(owner, () => combine(Array.ConvertAll(branches(), branch => branch())), comparer, "a total of a form");
    }
}
