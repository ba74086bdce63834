using System.ComponentModel;
using CsCheck;

namespace StateStore.Tests;

public partial class RollbackTests : ScopedTest
{
    private static readonly Gen<(int Kind, int A, int B)[]> Edits = Gen.Select(Gen.Int[0, 14], Gen.Int[0, 7], Gen.Int[0, 7]).Array[0, 25];

    [Fact]
    public void An_action_that_throws_at_any_point_leaves_everything_as_it_was_and_tells_nobody() =>
        Seeded.ForAll(Gen.Select(Edits, Edits), test =>
        {
            var (store, runner) = (New<Mixed>(), New<Counter>());
            Array.ForEach(test.Item1, store.Edit);
            var (before, viewBefore, calls) = (store.Describe(), store.View, 0);
            using var deep = store.Watch(_ => calls++);
            using var view = store.Watch(s => s.View, _ => calls++);
            using var key = store.Watch(s => new object[] { s.Scores.ContainsKey(1), s.Tags.Contains(2) }, _ => calls++);
            ((INotifyPropertyChanged)store).PropertyChanged += (_, _) => calls++;

            Assert.Throws<PlannedException>(() => runner.Actions.Run(() =>
            {
                Array.ForEach(test.Item2, store.Edit);
                throw new PlannedException();
            }));

            Assert.Equal((before, 0), (store.Describe(), calls));
            Assert.Same(viewBefore, store.View);
        });

    [Fact]
    public void A_nested_action_that_fails_undoes_only_its_own_writes() =>
        Seeded.ForAll(Gen.Select(Edits, Edits, Edits), test =>
        {
            var (store, twin, runner) = (New<Mixed>(), New<Mixed>(), New<Counter>());
            var seen = Record(() => store.View);

            runner.Actions.Run(() =>
            {
                Array.ForEach(test.Item1, store.Edit);
                Assert.Throws<PlannedException>(() => runner.Actions.Run(() =>
                {
                    runner.Actions.Run(() => Array.ForEach(test.Item2, store.Edit));
                    throw new PlannedException();
                }));
                Array.ForEach(test.Item3, store.Edit);
            });

            Array.ForEach([.. test.Item1, .. test.Item3], twin.Edit);
            Assert.Equal(twin.Describe(), store.Describe());
            Assert.Equal(twin.View, store.View);
            Assert.InRange(seen.Count, 0, 1);
        });

    [Fact]
    public void Keep_leaves_the_writes_unless_an_outer_action_fails()
    {
        var counter = New<Counter>();
        void Fail() => counter.Actions.RunAndKeep(() => throw new PlannedException($"{++counter.Count}"));

        Assert.Throws<PlannedException>(Fail);
        Assert.Throws<PlannedException>(() => counter.Actions.Run(Fail));

        Assert.Equal(1, counter.Count);
    }

    [Fact]
    public void Another_scope_commits_on_its_own_and_notifies_when_no_lock_is_held()
    {
        using var other = new StoreScope();
        var (local, remote) = (New<Counter>(), other.Create(() => new Counter()));
        List<int> localSeenByListener = [];
        using var watch = remote.Watch(c => c.Count, _ => Threads.Elsewhere(() => localSeenByListener.Add(local.Doubled)));

        RollBack(() => (local.Count, remote.Count) = (1, 1));

        Assert.Equal((0, 1), (local.Count, remote.Count));
        Assert.Equal([0], localSeenByListener);
    }

    [Fact]
    public void A_store_constructed_in_a_failed_action_keeps_what_it_was_constructed_with()
    {
        Todo? created = null;

        RollBack(() => created = Scope.Create(() => new Todo { Title = "kept" }));

        Assert.Equal("kept", created!.Title);
    }

    [Store]
    public partial class Mixed
    {
        public partial decimal Amount { get; set; }
        public partial Todo? Current { get; set; }
        public partial StoreList<Todo> Todos { get; } = [];
        public partial StoreDictionary<int, int> Scores { get; } = [];
        public partial StoreSet<int> Tags { get; } = [];

        public string Describe() => string.Join(
            '|', Amount, Current?.Title, string.Join(',', Todos.Select(todo => todo.Title + todo.Done)), string.Join(',', Scores), string.Join(',', Tags));

        public void Edit((int Kind, int A, int B) edit)
        {
            var (kind, a, b) = edit;
            var count = Todos.Count;
            Action[] edits =
            [
                () => Amount = a,
                () => Todos.Insert(a % (count + 1), new Todo { Title = $"{b}" }),
                () => Scores[a] = b,
                () => Scores.Remove(a),
                () => Tags.Add(a),
                () => Tags.Remove(a),
                () => (a < 2 ? Scores.Clear : a < 4 ? Tags.Clear : a < 5 ? Todos.Clear : (Action)Todos.Reverse)(),
                () => _ = View,
                () => Todos.RemoveAll(todo => todo.Done),
                () => Todos.Sort((left, right) => string.CompareOrdinal(left.Title, right.Title)),
                () => Todos.RemoveAt(a % count),
                () => Todos.Move(a % count, b % count),
                () => Todos[a % count].Done ^= true,
                () => Todos[a % count] = Todos[b % count],
                () => Current = Todos[a % count],
            ];
            edits[kind >= 10 && count == 0 ? 1 : kind]();
        }

        // A new array on each run, so running again is a change even when the contents are the same.
        [Selector] private string[] GetView() => [Amount > 3 ? $"{Scores.GetValueOrDefault(1)}" : Describe()];
    }
}
