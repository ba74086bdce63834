using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

/// <summary>Writes what hot reload needs. Only hot reload calls it, so a published app is trimmed of it.</summary>
internal static class ReloadEmitter
{
    private const ResetTraits FromConstruction = ResetTraits.Remembered | ResetTraits.Assigned | ResetTraits.Required;

    /// <summary>
    /// Whether an edit may replace the class of the shape, which runs its static initializers again.
    /// The compiler crashes on replacing a class inside a generic one, and a replacement's extern methods can't be called.
    /// </summary>
    public static bool CanReplaceShape(StoreModel store) => !store.Type.Contains('<') && !store.Actions.Any(action => action.IsOutranked);

    /// <summary>No tool can apply a change to a constant. This one changes with whatever would not take effect in a live store.</summary>
    public static void WriteRestartKey(SourceWriter writer, StoreModel store, uint shapeHash, string validation)
    {
        IEnumerable<string> fixedParts =
        [
            .. store.State.Where(_ => store.Reset.HasOpaqueConstructor).Select(state => state.Property.Name + state.Property.Type),
            .. store.Reset.Properties.Where(property => (property.Traits & FromConstruction) != 0 || property.Initializer?.Arguments.Count > 0).Select(property => property.Name + property.Type),
            .. store.Selectors.Where(selector => selector.Comparer is not null).Select(selector => selector.Name + selector.Comparer),
            .. store.Actions.Where(action => action.Command is { Condition: not ConditionKind.None }).Select(action => action.Method.Name + action.Command!.Condition),
            .. store.Actions.Where(action => action.Method.IsGeneric).SelectMany(action => action.Options.Concat(action.Middleware.Select(middleware => middleware.Type))),
        ];
        var key = CanReplaceShape(store) ? TextHash.Of(fixedParts.OrderBy(part => part, StringComparer.Ordinal).CommaSeparated()) : shapeHash;

        // A live store keeps the list of rules that it began with. An edit inside a rule's method needs no restart.
        key ^= validation.Length == 0 ? 0 : TextHash.Of(validation);
        writer.Separate();
        writer.Line($"private const uint {RestartKey} = 0x{key:x8};");
    }

    /// <summary>
    /// A tool can add a constant but not remove one, so it restarts when a member that has one goes or is declared differently.
    /// With a partial member it would otherwise crash, and a live selector would call a method that is gone.
    /// </summary>
    public static void WriteMemberMarks(SourceWriter writer, StoreModel store)
    {
        var marks = store.State.Select(state => state.Property).Concat(store.Selectors.Select(selector => selector.Declared).OfType<PropertyModel>())
            .Select(property => property.DeclarationHash)
            .Concat(store.State.SelectMany(state => state.Hooks).Select(hook => TextHash.Of(hook.Declaration)))
            .Concat(store.Selectors.Select(selector => TextHash.Of($"{selector.Type} {selector.Name}{selector.Method.TupleType()}")))
            .Concat(store.Computed.Select(computed => TextHash.Of($"{computed.Type} {computed.Name}")))
            .Select(hash => $"{MemberMark}{hash:x8} = 0")
            .Distinct()
            .CommaSeparated();
        if (marks.Length > 0)
        {
            writer.Line($"private const byte {marks};");
        }
    }

    public static void WritePlan(SourceWriter writer, StoreModel store, string newShape)
    {
        writer.Separate();

        // So that it may read any property.
        writer.Line(Code.Obsolete);
        writer.Open($"protected override void DescribeReload({Code.Services}.ReloadPlan plan)");
        writer.Line($"plan.Class(typeof({store.Type}));");
        if (store.BaseStore is not null)
        {
            writer.Line($"plan.Inherits(static () => {store.BaseStore}.{InheritableShape}, static () => {newShape});");
        }

        foreach (var (name, type) in store.State.Where(state => !state.IsAmbiguous).Select(state => (state.Property.Name, state.Property.Type)))
        {
            var reset = store.Reset.Properties.FirstOrDefault(property => property is { IsInherited: false, Initializer.Arguments.Count: 0 } && property.Name == name);
            var initializer = reset is null ? "" : $", static () => {ResetEmitter.Evaluate(store, reset)}";
            writer.Line($"plan.Property<{type}>({StateDescriptor(name)}, static store => _ = (({store.Type})store).{CSharpText.Identifier(name)}{initializer});");
        }

        writer.Close();
    }
}
