using System.Collections.Immutable;
using Fluxor;
using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Benchmarks;

[FeatureState]
public sealed record FluxorCounter
{
    public int A { get; init; }
    public int B { get; init; }
    public int C { get; init; }
}

[FeatureState]
public sealed record FluxorTable
{
    public ImmutableArray<FluxorRow> Rows { get; init; } = [];
}

public sealed record FluxorRow(bool Done);

public sealed record StepAction;

public sealed record FillAction(int Count);

public sealed record ToggleAction(int Index);

public static class FluxorReducers
{
    [ReducerMethod(typeof(StepAction))]
    public static FluxorCounter Advance(FluxorCounter state) => state with { A = state.A + 1, B = state.B + 1, C = state.C + 1 };

    [ReducerMethod]
    public static FluxorTable Fill(FluxorTable state, FillAction action) =>
        state with { Rows = [.. Enumerable.Range(0, action.Count).Select(_ => new FluxorRow(false))] };

    [ReducerMethod]
    public static FluxorTable Toggle(FluxorTable state, ToggleAction action) =>
        state with { Rows = state.Rows.SetItem(action.Index, new FluxorRow(!state.Rows[action.Index].Done)) };
}

public sealed class FirstMiddleware : Fluxor.Middleware;

public sealed class SecondMiddleware : Fluxor.Middleware;

public sealed class ThirdMiddleware : Fluxor.Middleware;

public sealed class FluxorApp
{
    private readonly ServiceProvider _services;

    public FluxorApp(bool withMiddleware = false)
    {
        _services = new ServiceCollection().AddFluxor(options =>
        {
            options.ScanTypes(typeof(FluxorCounter), typeof(FluxorTable), typeof(FluxorReducers));
            if (withMiddleware)
            {
                options.AddMiddleware<FirstMiddleware>().AddMiddleware<SecondMiddleware>().AddMiddleware<ThirdMiddleware>();
            }
        }).BuildServiceProvider();
        _services.GetRequiredService<Fluxor.IStore>().InitializeAsync().GetAwaiter().GetResult();
        Dispatcher = _services.GetRequiredService<IDispatcher>();
    }

    public IDispatcher Dispatcher { get; }

    public void Watch<TState>(Func<TState, int> select, Action<int> listener)
    {
        var selection = _services.GetRequiredService<IStateSelection<TState, int>>();
        selection.Select(select);
        selection.SelectedValueChanged += (_, value) => listener(value);
    }
}
