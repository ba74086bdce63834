namespace StateStore;

/// <summary>The reasons why a store can't be made as new.</summary>
internal static class Refusal
{
    private const string Remedy = "Create it with scope.Create or through a container, which see where its construction ends, or set that state with property initializers.";

    /// <summary>Null if nothing is in the way, in this store itself.</summary>
    public static InvalidOperationException? Find(StoreNode node)
    {
        var (plan, birth) = (node.Shape.ResetPlan, Birth.Of(node));
        return plan.Undescribed is { } name ? Because(node, $"{name} was compiled with an older StateStore. Rebuild its project with this version.")
            : birth is { IsComplete: true } ? null
            : node.IsCopy && (plan.NeedsBirth || plan.HasOpaqueConstructor) ? Because(node, "it is a copy, such as a draft, so no constructor has run for it. Give ResetState a function that constructs a new one.")
            : birth is null && plan.NeedsBirth ? NotEnabled(node)
            : plan.HasOpaqueConstructor || birth is { HasCascaded: true } ? Because(node, $"its constructor, or a hook that construction set off, changes state in a way that can't be repeated. {Remedy}")
            : plan.StoreType != node.Store.GetType() ? Because(node, $"it is a {node.Store.GetType()}, which is not marked [Store]. Mark that class, or create it with scope.Create.")
            : plan.Properties.FirstOrDefault(property => birth?.TryGet(property, out _) == false) is { } unknown ? Because(node, $"what {unknown.Property.Name} held when it was new is not known. {Remedy}")
            : null;
    }

    public static InvalidOperationException NotEnabled(StoreNode node) => Because(
        node,
        "it was constructed before any assembly that calls ResetState was loaded, so it did not keep what its constructor was given. " +
        "Call StateStore.CompilerServices.StoreResets.Enable() as the app starts.");

    public static InvalidOperationException Because(StoreNode node, string reason) => new($"{node.Shape.Name} can't be reset, and nothing was changed: {reason}");
}
