using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>Writes what a state property with setter hooks needs beyond one without.</summary>
internal static class HookEmitter
{
    // The name changes with the set of hooks, so that hot reload compiles the setter again.
    public static string DescriptorName(StateModel state) => $"{state.Property.Name}Hooks{state.Hooks.Sum(hook => 1 << (int)hook.Kind)}";

    public static void WriteDeclarations(SourceWriter writer, StateModel state)
    {
        foreach (var hook in state.Hooks)
        {
            writer.Separate();
            writer.Line(hook.Declaration);
        }
    }

    public static void WriteDescriptor(SourceWriter writer, StoreModel store, StateModel state)
    {
        if (!state.HasHooks)
        {
            return;
        }

        var coerce = state.Hooks.Where(hook => hook.Kind == HookKind.Coerce).Select(hook => $"{Code.NoFrame} static (store, value) => {Call(hook)}").FirstOrDefault();
        var reactions = string.Concat(state.Hooks.Where(hook => hook.Kind != HookKind.Coerce).Select(hook => Call(hook) + "; ").Prepend(EditReportOf(state)));

        writer.Separate();
        if (state.Hooks.Any(hook => hook.IsObsolete))
        {
            writer.Line(Code.Obsolete);
        }

        writer.Line($"public static readonly {Code.Services}.SetterHooks<{Code.StaticType(state.Property.Type)}> {DescriptorName(state)} = new(");
        writer.IndentedLine($"{StateEmitter.DescriptorName(state)},");
        writer.IndentedLine($"coerce: {coerce ?? "null"},");
        writer.IndentedLine($"changed: {(reactions.Length == 0 ? "null" : $"{Code.NoFrame} static (store, old, value) => {{ {reactions}}}")});");

        string Call(HookModel hook) => $"{(hook.IsStatic ? store.Type : $"(({store.Type})store)")}.{hook.Name}({(hook.Kind == HookKind.ChangedFromOld ? "old, " : "")}value)";
    }

    private static string EditReportOf(StateModel state)
    {
        var isSetByConstruction = state.EditReport switch
        {
            EditReport.UnlessFromDefault => $"global::System.Collections.Generic.EqualityComparer<{Code.StaticType(state.Property.Type)}>.Default.Equals(old, default)",
            EditReport.UnlessFirst => "true",
            _ => "false",
        };
        return state.EditReport == EditReport.None ? "" : $"{ValidationEmitter.Forwarding}.OnAssigned(store, \"{state.Property.Name}\", {isSetByConstruction}); ";
    }
}
