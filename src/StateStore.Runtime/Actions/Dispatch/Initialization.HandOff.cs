namespace StateStore;

// Carrying on from an initialization that ran in another process, whose state has been loaded here.
internal sealed partial class Initialization
{
    /// <summary>The names of the initializers that will not run again. Null if initialization has not begun.</summary>
    public static string[]? CompletedBy(IStore store) => StoreNode.Of(store) is { ExtrasIfAny.Initialization: { } initialization } node
        ? Array.ConvertAll(Array.FindAll(node.Shape.Actions, initialization._done.Contains), action => action.Name)
        : null;

    /// <summary>Does nothing once initialization has begun.</summary>
    public static void CountAsCompleted(IStore store, string[] names)
    {
        var node = StoreNode.Of(store);
        var initialization = new Initialization(node);
        initialization._done.UnionWith(Array.FindAll(node.Shape.Actions, action => Array.IndexOf(names, action.Name) >= 0));
        StoreNode.Publish(ref node.Extras.Initialization, initialization);
    }

    /// <summary>Has the store's initializers wait for something first, such as its saved state.</summary>
    public static void WaitFor(IStore store, Func<Task> first) => StoreNode.Of(store).Extras.BeforeInitializers = first;
}
