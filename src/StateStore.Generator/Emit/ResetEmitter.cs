using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>Writes what <c>ResetState</c> needs. Nothing else calls it, so trimming removes it from an app that never resets.</summary>
internal static class ResetEmitter
{
    private const string Resets = Code.Services + ".StoreResets";

    public static void WriteArguments(SourceWriter writer, StoreModel store)
    {
        if (store.Reset.Arguments.Count > 0)
        {
            var values = store.Reset.Arguments.Select(argument => argument.Identifier).CommaSeparated();
            writer.Separate();
            writer.Line($"private readonly object?[]? {GeneratedNames.Arguments} = {Resets}.IsEnabled ? [{values}] : null;");
        }
    }

    public static void WritePlan(SourceWriter writer, StoreModel store)
    {
        writer.Separate();
        writer.Open($"protected override void DescribeReset({Code.Services}.ResetPlan plan)");
        writer.Line($"plan.Class(typeof({store.Type}), hasOpaqueConstructor: {(store.Reset.HasOpaqueConstructor ? "true" : "false")});");
        foreach (var property in store.Reset.Properties)
        {
            var traits = string.Join(" | ", property.Traits.ToString().Split(',').Select(trait => $"{Code.Services}.ResetTraits.{trait.Trim()}"));
            writer.Line(property.IsInherited
                ? $"plan.Inherited(\"{property.Name}\", {traits});"
                : $"plan.Property<{property.Type}>({GeneratedNames.StateDescriptor(property.Name)}, {traits}{(property.Initializer is null ? "" : ", static store => " + Evaluate(store, property))});");
        }

        writer.Close();
    }

    /// <summary>The copies of the store's initializers, in a file for each set of using directives.</summary>
    public static IEnumerable<(string FileName, string Text)> EmitInitializers(StoreModel store) => store.Reset.Properties
        .Where(property => property.Initializer?.Context is not null)
        .GroupBy(property => property.Initializer!.Context!.Value)
        .Select((file, index) => (store.FileName.Replace(".g.cs", $".Initializers{index + 1}.g.cs"), EmitInitializers(store, file.Key, file)));

    /// <summary>The file that has stores remember how they were constructed, from the moment the assembly is loaded.</summary>
    public static string EmitSwitch()
    {
        var writer = SourceWriter.ForFile();
        writer.Line(Code.Generated);
        writer.Open("file static class StateStoreResets");
        writer.Line("[global::System.Runtime.CompilerServices.ModuleInitializer]");
        writer.Line($"internal static void Enable() => {Resets}.Enable();");
        writer.Close();
        return writer.ToString();
    }

    public static string Evaluate(StoreModel store, ResetPropertyModel property)
    {
        var kept = store.Reset.Arguments.ToList();
        var arguments = property.Initializer!.Arguments.Select(argument =>
            $"{Resets}.Argument<{Code.StaticType(argument.Type)}>(store, (({store.Type})store).{GeneratedNames.Arguments}, {kept.IndexOf(argument)})");
        return property.Initializer.Context is null ? property.Initializer.Code : $"{GeneratedNames.Initializer(property.Name)}({arguments.CommaSeparated()})";
    }

    private static string EmitInitializers(StoreModel store, EquatableArray<NamespaceModel> context, IEnumerable<ResetPropertyModel> properties)
    {
        var writer = SourceWriter.ForFile();
        foreach (var (name, directives) in context)
        {
            if (name is not null)
            {
                writer.Open("namespace " + name);
            }

            directives.ToList().ForEach(writer.Line);
            writer.Separate();
        }

        store.Containers.Append(store.Declaration).ToList().ForEach(writer.Open);
        foreach (var property in properties)
        {
            var parameters = property.Initializer!.Arguments.Select(argument => $"{argument.Type} {argument.Identifier}").CommaSeparated();
            writer.Line($"private static {property.Type} {GeneratedNames.Initializer(property.Name)}({parameters}) => {property.Initializer.Code};");
        }

        for (var open = context.Count + store.Containers.Count; open > 0; open--)
        {
            writer.Close();
        }

        return writer.ToString();
    }
}
