namespace StateStore;

// Carrying on from an initialization that ran in another process, whose state has been loaded here.
internal sealed partial class Initialization
{
    public static bool HasBegun(StoreNode node) => node.ExtrasIfAny?.Initialization is not null;

    /// <summary>The names of the initializers that will not run again.</summary>
    public static string[] CompletedBy(StoreNode node) => node.ExtrasIfAny?.Initialization is { } initialization
        ? Array.ConvertAll(Array.FindAll(node.Shape.Actions, initialization._done.Contains), action => action.Name)
        : [];

    /// <summary>Does nothing once initialization has begun.</summary>
    public static void CountAsCompleted(StoreNode node, string[] names)
    {
        var initialization = new Initialization(node);
        initialization._done.UnionWith(Array.FindAll(node.Shape.Actions, action => Array.IndexOf(names, action.Name) >= 0));
        StoreNode.Publish(ref node.Extras.Initialization, initialization);
    }
}
