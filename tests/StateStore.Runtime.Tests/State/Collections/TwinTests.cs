using CsCheck;

namespace StateStore.Tests;

/// <summary>Each collection against its BCL twin: results, exceptions, contents, and what an enumerator begun earlier sees.</summary>
public class TwinTests : ScopedTest
{
    private static readonly Gen<(int Kind, int A, int B, int[] Items)[]> Steps =
        Gen.Select(Gen.Int[0, 999], Gen.Int[-1, 9], Gen.Int[-1, 9], Gen.Int[0, 9].Array[0, 6]).Array[1, 60];

    [Fact]
    public void A_list_behaves_like_List() => Compare<StoreList<int>, List<int>, int>(inOrder: true, (ours, twin, a, b, items) =>
    [
        (() => Do(() => ours.Add(a)), () => Do(() => twin.Add(a))),
        (() => Do(() => ours.AddRange(items)), () => Do(() => twin.AddRange(items))),
        (() => Do(() => ours.Insert(a, b)), () => Do(() => twin.Insert(a, b))),
        (() => Do(() => ours.InsertRange(a, items)), () => Do(() => twin.InsertRange(a, items))),
        (() => Do(() => ours.RemoveAt(a)), () => Do(() => twin.RemoveAt(a))),
        (() => Do(() => ours.RemoveAt(0)), () => Do(() => twin.RemoveAt(0))),
        (() => Do(() => ours.RemoveRange(a, b)), () => Do(() => twin.RemoveRange(a, b))),
        (() => Do(ours.Reverse), () => Do(twin.Reverse)),
        (() => Do(() => ours.Sort()), () => Do(twin.Sort)),
        (() => a == 0 && Do(ours.Clear), () => a == 0 && Do(twin.Clear)),
        (() => Do(() => ours.Move(a, b)), () => Do(() => Move(twin, a, b))),
        (() => ours[a] = b, () => twin[a] = b),
        (() => ours[a], () => twin[a]),
        (() => ours.Remove(a), () => twin.Remove(a)),
        (() => ours.RemoveAll(items.Contains), () => twin.RemoveAll(items.Contains)),
        (() => (ours.IndexOf(a), ours.Contains(a)), () => (twin.IndexOf(a), twin.Contains(a))),
        (() => (ours.Find(x => x > a), ours.FindIndex(x => x > a), ours.Exists(x => x > a)), () => (twin.Find(x => x > a), twin.FindIndex(x => x > a), twin.Exists(x => x > a))),
    ]);

    [Fact]
    public void A_dictionary_behaves_like_OrderedDictionary() =>
        Compare<StoreDictionary<int, int>, OrderedDictionary<int, int>, KeyValuePair<int, int>>(inOrder: true, (ours, twin, a, b, _) =>
        [
            (() => Do(() => ours.Add(a, b)), () => Do(() => twin.Add(a, b))),
            (() => a == 0 && Do(ours.Clear), () => a == 0 && Do(twin.Clear)),
            (() => ours[a] = b, () => twin[a] = b),
            (() => ours[a], () => twin[a]),
            (() => ours.TryAdd(a, b), () => twin.TryAdd(a, b)),
            (() => ours.GetOrAdd(a, b), () => twin.TryAdd(a, b) ? b : twin[a]),
            (() => (ours.Remove(a, out var value), value), () => (twin.Remove(a, out var value), value)),
            (() => ((IDictionary<int, int>)ours).Remove(new KeyValuePair<int, int>(a, b)), () => ((IDictionary<int, int>)twin).Remove(new KeyValuePair<int, int>(a, b))),
            (() => (ours.TryGetValue(a, out var value), value), () => (twin.TryGetValue(a, out var value), value)),
            (() => (ours.ContainsKey(a), ours.ContainsValue(b)), () => (twin.ContainsKey(a), twin.ContainsValue(b))),
            (() => string.Join(',', ours.Keys.Concat(ours.Values)), () => string.Join(',', twin.Keys.Concat(twin.Values))),
        ]);

    [Fact]
    public void A_set_behaves_like_HashSet() => Compare<StoreSet<int>, HashSet<int>, int>(inOrder: false, (ours, twin, a, _, items) =>
    [
        .. new Func<ISet<int>, object>[]
        {
            set => set.Add(a),
            set => set.Remove(a),
            set => a == 0 && Do(set.Clear),
            set => Do(() => set.UnionWith(items)),
            set => Do(() => set.ExceptWith(items)),
            set => Do(() => set.IntersectWith(items)),
            set => Do(() => set.SymmetricExceptWith(a == 0 ? set : items)),
            set => (set.Contains(a), set.Overlaps(items), set.SetEquals(items)),
            set => (set.IsSubsetOf(items), set.IsProperSubsetOf(items), set.IsSupersetOf(items), set.IsProperSupersetOf(items)),
        }.Select(step => ((Func<object>)(() => step(ours)), (Func<object>)(() => step(twin)))),
        (() => ours.RemoveWhere(x => x > a), () => twin.RemoveWhere(x => x > a)),
    ]);

    private static bool Do(Action action)
    {
        action();
        return true;
    }

    private static void Move(List<int> list, int from, int to)
    {
        var (item, _) = (list[from], list[to]);
        list.RemoveAt(from);
        list.Insert(to, item);
    }

    private static object Outcome(Func<object> step)
    {
        try
        {
            return step();
        }
        catch (Exception error)
        {
            return error is ArgumentException ? typeof(ArgumentException) : error.GetType();
        }
    }

    private void Compare<TOurs, TTwin, TItem>(bool inOrder, Func<TOurs, TTwin, int, int, int[], (Func<object> Ours, Func<object> Twin)[]> operations)
        where TOurs : ICollection<TItem>, new()
        where TTwin : ICollection<TItem>, new() => Seeded.ForAll(Steps, steps =>
    {
        var (ours, twin) = (Value(new TOurs()).Value, new TTwin());
        var watched = "";
        using var watch = Scope.Watch(() => string.Join(',', ours), text => watched = text);
        foreach (var (kind, a, b, items) in steps)
        {
            var before = ours.ToList();
            using var begunBefore = kind % 3 == 0 ? ours.GetEnumerator() : before.GetEnumerator();
            var all = operations(ours, twin, a, b, items);
            var step = all[kind / 3 % all.Length];

            Assert.Equal(Outcome(step.Twin), Outcome(step.Ours));

            Assert.Equal(inOrder ? twin.ToList() : [.. twin.Order()], inOrder ? ours.ToList() : [.. ours.Order()]);
            Assert.Equal((twin.Count, string.Join(',', ours)), (ours.Count, watched));
            Assert.All(before, item => Assert.Equal((true, item), (begunBefore.MoveNext(), begunBefore.Current)));
            Assert.False(begunBefore.MoveNext());
        }
    });
}
