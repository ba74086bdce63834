namespace StateStore.CompilerServices;

// A debugger shows a store's own properties by itself. This is the row below them, for what the runtime knows.
[DebuggerDisplay("{DebuggerText,nq}")]
[DebuggerTypeProxy(typeof(View))]
public sealed partial class StoreNode
{
    private string DebuggerText => new View(this) is var view && _store is null
        ? "not used yet"
        : $"{Shape.Name}, running: {string.Join(", ", view.RunningActions.DefaultIfEmpty("nothing"))}";

    /// <summary>The property or selector that has this graph node.</summary>
    internal StoreMember? MemberOf(Source source) => Array.Find(Shape.Members, member => SourceIfAny(member) == source);

    // It takes no gate and runs no selector: the thread that holds the gate may be stopped.
    private sealed class View(StoreNode node)
    {
        public StoreScope Scope => node.Scope;

        public string[] RunningActions => [.. node.Scope.RunningCalls().Where(call => call.Node == node).Select(call => call.ActionName)];

        /// <summary>Each observed property and selector, with who reads it.</summary>
        public string[] Observers =>
        [
            .. from source in node._sources ?? []
               where source?.FirstSubscriber is not null
               select $"{node.MemberOf(source)?.Name}: {string.Join(", ", ReadersOf(source))}",
        ];

        private static IEnumerable<string> ReadersOf(Source source)
        {
            for (var edge = source.FirstSubscriber; edge is not null; edge = edge.NextSubscriber)
            {
                yield return edge.Observer.Description;
            }
        }
    }
}
