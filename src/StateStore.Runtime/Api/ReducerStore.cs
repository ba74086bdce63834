namespace StateStore;

/// <summary>A ready-made store whose immutable state is replaced by a reducer function.</summary>
/// <typeparam name="TState">The type of the state.</typeparam>
/// <typeparam name="TAction">The type of the messages the reducer understands.</typeparam>
/// <param name="initialState">The initial state.</param>
/// <param name="reducer">Gives the next state from the present one and a message.</param>
[Store]
public sealed partial class ReducerStore<TState, TAction>(TState initialState, Func<TState, TAction, TState> reducer)
{
    private readonly Func<TState, TAction, TState> _reducer = reducer ?? throw new ArgumentNullException(nameof(reducer));

    /// <summary>The state.</summary>
    public partial TState State { get; private set; } = initialState;

    /// <summary>Runs the reducer as the action <c>Reduce</c>, which middleware and listeners see like any other.</summary>
    public void Dispatch(TAction action) => Actions.Reduce(action);

    /// <summary>Runs the reducer.</summary>
    [Action]
    private void Reduce(TAction action) => State = _reducer(State, action);
}
