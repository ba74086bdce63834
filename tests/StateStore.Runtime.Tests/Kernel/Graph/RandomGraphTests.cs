using CsCheck;

namespace StateStore.Tests;

public class RandomGraphTests
{
    private const int Sources = 4;

    private static readonly Gen<Formula[]> Formulas = Gen.Select(Gen.Int[0, 99], Gen.Int[0, 99], Gen.Int[0, 99], Gen.Int[2, 4])
        .Select((test, whenEven, whenOdd, modulus) => new Formula(test, whenEven, whenOdd, modulus)).Array[1, 14];

    private static readonly Gen<Step[]> Steps = Gen.Select(Gen.Enum<StepKind>(), Gen.Int[0, 99], Gen.Select(Gen.Int[0, Sources - 1], Gen.Int[0, 3]).Array[1, 4])
        .Select((kind, node, writes) => new Step(kind, node, writes)).Array[1, 40];

    private enum StepKind
    {
        Write,
        Batch,
        BatchThatReads,
        Rollback,
        Read,
        ToggleWatcher,
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Values_notifications_and_run_counts_match_naive_recomputation(int scopeCount) =>
        Seeded.ForAll(Gen.Select(Formulas, Steps), test =>
        {
            var graph = new Graph(test.Item1, scopeCount);
            Array.ForEach(test.Item2, graph.Take);
        }, count: 600);

    /// <summary>Reads one earlier node, and then one of two others depending on it, so the dependencies keep changing.</summary>
    private sealed record Formula(int Test, int WhenEven, int WhenOdd, int Modulus)
    {
        public int Evaluate(int position, Func<int, int> read)
        {
            var test = read(Test % position);
            return (test + read((test % 2 == 0 ? WhenEven : WhenOdd) % position)) % Modulus;
        }
    }

    private sealed record Step(StepKind Kind, int Node, (int Source, int Value)[] Writes);

    private sealed class Graph
    {
        private readonly Formula[] _formulas;
        private readonly StoreScope[] _scopes;
        private readonly StoreValue<int>[] _sources;
        private readonly Selection<int>[] _selectors;
        private readonly int[] _runs;
        private readonly Dictionary<int, (IDisposable Subscription, List<int> Seen)> _watchers = [];
        private int[] _model = new int[Sources];

        public Graph(Formula[] formulas, int scopeCount)
        {
            _formulas = formulas;
            _runs = new int[formulas.Length];
            _scopes = [.. Enumerable.Range(0, scopeCount).Select(_ => new StoreScope())];

            // The sources share a scope so that one transaction covers them. The selectors are spread over all.
            _sources = [.. Enumerable.Range(0, Sources).Select(_ => _scopes[0].Create(() => new StoreValue<int>(0)))];
            _selectors = [.. formulas.Select((formula, i) => _scopes[i % scopeCount].Select(() =>
            {
                _runs[i]++;
                return formula.Evaluate(Sources + i, Read);
            }))];
        }

        public void Take(Step step)
        {
            var node = step.Node % (Sources + _formulas.Length);
            var valuesBefore = NaiveValues();
            var inputsBefore = WatchedSelectors();
            Array.Clear(_runs);
            Perform(step, node);

            var values = NaiveValues();
            foreach (var (watched, (_, seen)) in _watchers)
            {
                Assert.Equal(values[watched] == valuesBefore[watched] ? [] : [values[watched]], seen);
                seen.Clear();
            }

            if (step.Kind is StepKind.Write or StepKind.Batch && _scopes.Length == 1)
            {
                CheckRuns(inputsBefore, valuesBefore, values);
            }
        }

        private void Perform(Step step, int node)
        {
            switch (step.Kind)
            {
                case StepKind.Write:
                    Write(step.Writes[0]);
                    break;
                case StepKind.Batch:
                    _scopes[0].Batch(() => Array.ForEach(step.Writes, Write));
                    break;
                case StepKind.BatchThatReads:
                    _scopes[0].Batch(() => WriteAndRead(step, node));
                    break;
                case StepKind.Rollback:
                    var before = _model.ToArray();
                    Assert.Throws<PlannedException>(() => _scopes[0].Batch(() =>
                    {
                        WriteAndRead(step, node);
                        throw new PlannedException();
                    }));
                    _model = before;
                    break;
                case StepKind.Read:
                    Assert.Equal(NaiveValues()[node], Read(node));
                    Array.Clear(_runs);
                    Read(node);
                    Assert.Equal(0, _runs.Sum());
                    break;
                case StepKind.ToggleWatcher when _watchers.Remove(node, out var watcher):
                    watcher.Subscription.Dispose();
                    break;
                case StepKind.ToggleWatcher:
                    List<int> seen = [];
                    _watchers[node] = (_scopes[node % _scopes.Length].Watch(() => Read(node), seen.Add), seen);
                    break;
            }
        }

        private void CheckRuns(Dictionary<int, List<int>> inputsBefore, int[] valuesBefore, int[] values)
        {
            var needed = WatchedSelectors();
            for (var i = 0; i < _runs.Length; i++)
            {
                if (!needed.ContainsKey(Sources + i))
                {
                    Assert.Equal(0, _runs[i]);
                }
                else if (inputsBefore.TryGetValue(Sources + i, out var inputs))
                {
                    Assert.Equal(inputs.Exists(input => values[input] != valuesBefore[input]) ? 1 : 0, _runs[i]);
                }
                else
                {
                    Assert.InRange(_runs[i], 0, 1);
                }
            }
        }

        private void WriteAndRead(Step step, int node) => Array.ForEach(step.Writes, write =>
        {
            Write(write);
            Assert.Equal(NaiveValues()[node], Read(node));
        });

        private void Write((int Source, int Value) write) => _sources[write.Source].Value = _model[write.Source] = write.Value;

        private int Read(int node) => node < Sources ? _sources[node].Value : _selectors[node - Sources].Value;

        private int[] NaiveValues()
        {
            List<int> values = [.. _model];
            Array.ForEach(_formulas, formula => values.Add(formula.Evaluate(values.Count, input => values[input])));
            return [.. values];
        }

        /// <summary>The selectors that some watcher depends on, each with the nodes it reads.</summary>
        private Dictionary<int, List<int>> WatchedSelectors()
        {
            var values = NaiveValues();
            Dictionary<int, List<int>> found = [];
            var pending = new Stack<int>(_watchers.Keys);
            while (pending.TryPop(out var node))
            {
                if (node >= Sources && found.TryAdd(node, []))
                {
                    _formulas[node - Sources].Evaluate(node, input =>
                    {
                        found[node].Add(input);
                        pending.Push(input);
                        return values[input];
                    });
                }
            }

            return found;
        }
    }
}
