using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

/// <summary>Writes the override that lists a store's computed properties. Only binding calls it, so trimming removes it from an app without any.</summary>
internal static class ComputedEmitter
{
    public static void Write(SourceWriter writer, StoreModel store)
    {
        if (store.Computed.Count == 0)
        {
            return;
        }

        foreach (var (name, type) in store.Computed.Where(computed => computed.Type is not null))
        {
            writer.Separate();
            writer.Line($"public static {Code.Services}.SelectorProperty<{Code.StaticType(type!)}> {ComputedDescriptor(name)} =>");
            writer.IndentedLine($"new(\"{name}\", static store => (({store.Type})store).{CSharpText.Identifier(name)});");
        }

        writer.Separate();
        writer.Open($"protected override void DescribeComputed({Code.Services}.ComputedProperties computed)");
        foreach (var (name, type) in store.Computed)
        {
            writer.Line(type is null ? $"computed.Remove(\"{name}\");" : $"computed.Add({ComputedDescriptor(name)});");
        }

        writer.Close();
    }
}
