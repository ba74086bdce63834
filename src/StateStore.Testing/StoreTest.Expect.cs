using System.Runtime.CompilerServices;

namespace StateStore.Testing;

// Checking that a step changes exactly what the test describes.
public sealed partial class StoreTest
{
    private readonly HashSet<StateProperty> _ignored = [];
    private int _describingThread;

    /// <summary>How long <see cref="ExpectAsync(Func{Task}, Action)"/> waits, in real time. The default is 30 seconds.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Runs a step as <see cref="Run(Action)"/> does, and checks that it changes exactly this in all the test's stores.</summary>
    /// <param name="step">Calls an action, advances the clock, or answers for a fake.</param>
    /// <param name="changes">Makes the expected changes as ordinary writes. It runs first and is undone, without any listener hearing of it.</param>
    /// <exception cref="StoreTestException">The state differs. The message says where.</exception>
    /// <remarks>
    /// Lists are compared in order, dictionaries and sets in any order, plain collections by their items, and other values with <c>Equals</c>. One store in
    /// two places differs from two equal stores. Transient, ignored and secret state is compared too, and a secret is shown masked.
    /// </remarks>
    public void Expect(Action step, Action changes) => Expect(WithResult(step), changes);

    /// <inheritdoc cref="Expect(Action, Action)"/>
    /// <returns>What the step returned. The task of an async action may still be running.</returns>
    public T Expect<T>(Func<T> step, Action changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return Check(step, changes);
    }

    /// <summary>Runs a step as <see cref="Run(Action)"/> does, and checks that it changes nothing in the test's stores.</summary>
    /// <exception cref="StoreTestException">The state differs. The message says where.</exception>
    public void ExpectNoChange(Action step) => Check(WithResult(step), changes: null);

    /// <inheritdoc cref="ExpectNoChange(Action)"/>
    /// <returns>What the step returned. The task of an async action may still be running.</returns>
    public T ExpectNoChange<T>(Func<T> step) => Check(step, changes: null);

    /// <summary>Checks that a step throws, and that it changes nothing, or exactly what is described.</summary>
    /// <inheritdoc cref="Expect(Action, Action)"/>
    /// <returns>The exception.</returns>
    public TException ExpectError<TException>(Action step, Action? changes = null)
        where TException : Exception
    {
        ArgumentNullException.ThrowIfNull(step);
        return Check(Attempt, changes);

        TException Attempt()
        {
            try
            {
                step();
            }
            catch (TException error)
            {
                return error;
            }

            throw Fail($"The step was expected to throw {DisplayText.TypeName(typeof(TException))}, but it threw nothing. An async action throws when its task is awaited.");
        }
    }

    /// <summary>Like <see cref="Expect(Action, Action)"/>, but waits for the step's task, and checks all that has changed by then.</summary>
    /// <inheritdoc cref="Expect(Action, Action)"/>
    public async Task ExpectAsync(Func<Task> step, Action changes)
    {
        ArgumentNullException.ThrowIfNull(step);
        ArgumentNullException.ThrowIfNull(changes);
        var (verify, task) = _turns.RunTurn(() => (Prepare(changes), step()));
        await task.WaitAsync(Timeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!task.IsCompleted)
        {
            throw Fail($"The step did not end in time. Still running: {string.Join(", ", Running().Select(call => call.ToString()).DefaultIfEmpty("no action"))}.{ClockHint()}");
        }

        await task.ConfigureAwait(false);
        _turns.RunTurn(verify);
    }

    /// <summary>Writes a state property even if its setter is private, to set the scene or to describe an expected change.</summary>
    /// <param name="property">Reads the property, as in <c>() => store.Query</c>.</param>
    /// <param name="value">Its new value.</param>
    /// <param name="text">Filled in by the compiler, for error messages.</param>
    /// <exception cref="ArgumentException">The function doesn't simply read a state property of that type.</exception>
    public void Set<T>(Func<T> property, T value, [CallerArgumentExpression(nameof(property))] string? text = null)
    {
        var (store, state) = Find(property, text);
        _turns.RunTurn(() => state.WriteBoxed(store, value));
    }

    /// <summary>Leaves a property out of every later check, in all stores of its class. It suits random ids.</summary>
    /// <param name="property">Reads the property of any such store, as in <c>() => new Todo().Id</c>.</param>
    /// <param name="text">Filled in by the compiler, for error messages.</param>
    /// <exception cref="ArgumentException">The function doesn't simply read a state property.</exception>
    public void Ignore<T>(Func<T> property, [CallerArgumentExpression(nameof(property))] string? text = null) => _ignored.Add(Find(property, text).Property);

    private static Func<bool> WithResult(Action step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return () =>
        {
            step();
            return true;
        };
    }

    private (IGeneratedStore Store, StateProperty Property) Find<T>(Func<T> property, string? text)
    {
        ArgumentNullException.ThrowIfNull(property);
        return Inspection.PropertyReadBy(Scope, property)
            ?? throw new ArgumentException($"'{text}' must simply read a state property of type {DisplayText.TypeName(typeof(T))}, as () => store.Query does.", nameof(property));
    }

    private T Check<T>(Func<T> step, Action? changes)
    {
        ArgumentNullException.ThrowIfNull(step);
        return _turns.RunTurn(() =>
        {
            var verify = Prepare(changes);
            var result = _turns.RunTurn(step);
            verify();
            return result;
        });
    }

    /// <returns>What compares the state with the expected state, once the step has run.</returns>
    private Action Prepare(Action? changes)
    {
        var stores = Inspection.Label(_stores);
        if (stores.Count == 0)
        {
            throw Fail("The test has no stores to check. Create them with test.Create(() => new ...).");
        }

        var before = Take(stores);
        var expected = changes is null ? before : Describe(stores, changes);
        if (changes is not null && new StateDiff(before, before, expected).Count == 0)
        {
            throw Fail("The expected changes change nothing in the test's stores. Write to a store made with test.Create, or use test.ExpectNoChange.");
        }

        var firstAction = _actions.Count;
        return () =>
        {
            if (new StateDiff(before, expected, Take(stores)) is { Count: > 0 } diff)
            {
                throw Fail($"The state is not what the test expects:\n{diff}\n{Activity(firstAction)}Correct the store, or the changes that the test describes.");
            }
        };
    }

    private string Activity(int firstAction) => string.Concat(
    [
        .. _actions.Skip(firstAction).Take(10).Select(ended => $"{ended}{(ended.Error is { } error ? $" with {UnseenErrors.Describe(error)}" : "")}\n"),
        .. Running().Take(10).Select(call => $"{call}: still running\n"),
    ]);

    private OrderedDictionary<string, Snapshot> Take(OrderedDictionary<string, IStore> stores) =>
        Scope.Batch(() => Snapshot.Take(stores, _ignored));

    private OrderedDictionary<string, Snapshot> Describe(OrderedDictionary<string, IStore> stores, Action changes)
    {
        _describingThread = Environment.CurrentManagedThreadId;
        try
        {
            return Scope.Batch<OrderedDictionary<string, Snapshot>>(() =>
            {
                changes();
                throw new DescribedException(Take(stores));
            });
        }
        catch (DescribedException described)
        {
            return described.State;
        }
        finally
        {
            _describingThread = 0;
        }
    }

    private ValueTask RefuseInDescription(ActionContext call, ActionStep next) => _describingThread == Environment.CurrentManagedThreadId
        ? throw Fail($"The expected changes call {call}, so they would only compare the store with itself. Assign properties instead, with test.Set if the setter is private.")
        : next(call);

    /// <summary>Carries the expected state out of its batch, which rolls that back.</summary>
    private sealed class DescribedException(OrderedDictionary<string, Snapshot> state) : Exception
    {
        public OrderedDictionary<string, Snapshot> State => state;
    }
}
