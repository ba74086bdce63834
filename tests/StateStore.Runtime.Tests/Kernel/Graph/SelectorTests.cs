using System.Runtime.CompilerServices;

namespace StateStore.Tests;

public partial class SelectorTests : ScopedTest
{
    [Fact]
    public void A_selector_runs_only_when_read_and_only_after_an_input_changed()
    {
        var store = New<Numbers>();
        store.Divisor = 5;
        Assert.Equal(0, store.Runs);

        Assert.Equal([20, 20], new[] { store.Quotient, store.Quotient });
        store.Unrelated = 1;
        Scope.Batch(() => (store.Divisor, store.Divisor) = (7, 5));

        Assert.Equal((20, 1), (store.Quotient, store.Runs));
    }

    [Fact]
    public void An_exception_is_cached_until_an_input_changes()
    {
        var store = New<Numbers>();

        var first = Assert.Throws<DivideByZeroException>(() => store.Quotient);
        Assert.Same(first, Assert.Throws<DivideByZeroException>(() => store.Quotient));
        Assert.Equal(1, store.Runs);
        Assert.Contains("GetQuotient", first.StackTrace);

        store.Divisor = 4;
        Assert.Equal(25, store.Quotient);
    }

    [Fact]
    public void A_selector_that_writes_is_an_error_that_names_it()
    {
        var store = New<Numbers>();
        var list = New<TodoStore>().Todos;
        var counter = New<Counter>();

        var error = Assert.Throws<InvalidOperationException>(() => store.Calling(() => store.Unrelated = 1));
        Assert.Throws<InvalidOperationException>(() => store.Calling(list.Clear));
        Assert.Throws<InvalidOperationException>(() => store.Calling(() => counter.Actions.Add()));
        Assert.Throws<InvalidOperationException>(() => store.Calling(() => counter.Actions.RunAsync(() => Task.CompletedTask)));
        Assert.Throws<InvalidOperationException>(() => store.Calling(() => Scope.Untracked(() => counter.Count = 1)));

        Assert.Contains("the selector Numbers.Calling", error.Message);
        Assert.Contains("Numbers.Unrelated", error.Message);
        Assert.Equal((0, 0), (store.Unrelated, counter.Count));
    }

    [Fact]
    public void A_selector_may_build_new_stores_and_does_not_depend_on_them()
    {
        var title = Value("a");
        var view = Scope.Select(() =>
        {
            var list = new TodoStore();
            list.Todos.Add(new Todo { Title = title.Value });
            list.Todos[0].Done = true;
            return list;
        });

        var first = view.Value;
        first.Todos[0].Title = "edited";

        Assert.Same(first, view.Value);
        title.Value = "b";
        Assert.Equal("b", view.Value.Todos[0].Title);
    }

    [Fact]
    public void A_cycle_is_an_error_that_names_it_and_ends_when_the_cycle_does()
    {
        var store = New<Numbers>();
        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        var seen = Record(() => store.Pong);

        store.IsCircular = true;
        var error = Assert.Throws<InvalidOperationException>(() => store.Ping);
        store.IsCircular = false;
        store.Unrelated = 5;

        Assert.Contains("Numbers.Ping", error.Message);
        Assert.Contains("Numbers.Pong", error.Message);
        Assert.Single(errors);
        Assert.Equal([6], seen);
    }

    [Fact]
    public void A_selector_with_parameters_is_cached_per_argument_while_observed()
    {
        var store = New<Numbers>();
        using (store.Watch(s => s.Times(2) + s.Times(3), _ => { }))
        {
            store.Divisor = 10;
            Assert.Equal((20, 30, 4), (store.Times(2), store.Times(3), store.Runs));
        }

        Assert.Equal((20, 20, 6), (store.Times(2), store.Times(2), store.Runs));
    }

    [Fact]
    public void A_recursive_selector_computes_each_argument_once()
    {
        var store = New<Numbers>();

        Assert.Equal((2880067194370816120, 91), (store.Fibonacci(90), store.Runs));
    }

    [Fact]
    public void A_comparer_decides_what_counts_as_a_change()
    {
        var text = Value("a");
        var selection = Scope.Select(() => text.Value, StringComparer.OrdinalIgnoreCase);
        var seen = Record(() => selection.Value);

        text.Value = "A";
        text.Value = "b";

        Assert.Equal(["b"], seen);
    }

    [Fact]
    public void An_untracked_read_is_no_dependency_but_a_selector_inside_it_keeps_its_own()
    {
        var (tracked, counter) = (Value(0), New<Counter>());
        var seen = Record(() => tracked.Value + Scope.Untracked(() => counter.Doubled));

        counter.Count = 5;
        Assert.Empty(seen);

        tracked.Value = 1;
        Assert.Equal([11], seen);
    }

    [Store]
    public partial class Numbers
    {
        private int _runs;

        public int Runs => _runs;

        public partial int Divisor { get; set; }
        public partial int Unrelated { get; set; }
        public partial bool IsCircular { get; set; }

        // A test looks for it in a stack trace.
        [Selector, MethodImpl(MethodImplOptions.NoInlining)] private int GetQuotient() => Counted(100) / Divisor;

        [Selector] private int GetTimes(int factor) => Counted(Divisor * factor);

        [Selector] private long GetFibonacci(int n) => Counted(n < 2 ? n : Fibonacci(n - 1) + Fibonacci(n - 2));

        [Selector] private int GetPing() => IsCircular ? Pong : Unrelated;

        [Selector] private int GetPong() => Ping + 1;

        [Selector]
        private int GetCalling(Action body)
        {
            body();
            return Divisor;
        }

        private T Counted<T>(T value)
        {
            _runs++;
            return value;
        }
    }
}
