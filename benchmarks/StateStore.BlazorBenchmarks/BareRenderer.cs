using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.Extensions.Logging.Abstractions;

namespace StateStore.BlazorBenchmarks;

/// <summary>Renders and diffs, and sends the result nowhere. So it leaves out work that would make tracking look cheaper.</summary>
internal sealed class BareRenderer(IServiceProvider services) : Renderer(services, NullLoggerFactory.Instance)
{
    public override Dispatcher Dispatcher { get; } = Dispatcher.CreateDefault();

    /// <summary>How many components the last batch rendered.</summary>
    public int Rendered { get; private set; }

    public int AddTable() => Run(() => AssignRootComponentId(InstantiateComponent(typeof(Table))));

    public int Show(int table, string title) => Run(() =>
    {
        RenderRootComponentAsync(table, ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(Table.Title)] = title })).GetAwaiter().GetResult();
        return Rendered;
    });

    public void Remove(int table) => Run(() =>
    {
        RemoveRootComponent(table);
        return table;
    });

    protected override void HandleException(Exception exception) => throw new InvalidOperationException("A render failed.", exception);

    protected override Task UpdateDisplayAsync(in RenderBatch renderBatch)
    {
        Rendered = renderBatch.UpdatedComponents.Count;
        return Task.CompletedTask;
    }

    private int Run(Func<int> work) => Dispatcher.InvokeAsync(work).GetAwaiter().GetResult();
}
