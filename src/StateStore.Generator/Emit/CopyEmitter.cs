using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>Writes what turns a field-by-field copy of a store into one of its own. Only drafts need it, so trimming removes it from an app without any.</summary>
internal static class CopyEmitter
{
    /// <summary>They are not in the shape, since hot reload can't call the extern methods of a class that it has replaced.</summary>
    public static void WriteAccessors(SourceWriter writer, StoreModel store)
    {
        foreach (var field in store.Events.Where(field => field.BaseClass is not null).GroupBy(field => (field.Name, field.BaseClass), (_, same) => same.First()))
        {
            writer.Separate();
            writer.Line(Code.UnsafeAccessor("Field", field.Name));
            writer.Line($"private static extern ref {field.Type} __HandlersOf{field.Name}({field.BaseClass} store);");
        }
    }

    public static void WriteDetach(SourceWriter writer, StoreModel store)
    {
        var self = $"(({store.Type})copy)";
        writer.Separate();
        if (store.Events.Count > 0)
        {
            // So that it may name any event.
            writer.Line(Code.Obsolete);
        }

        writer.Open("protected override void Detach(global::StateStore.IStore copy)");
        if (store.BaseStore is null)
        {
            writer.Line($"global::System.Runtime.CompilerServices.Unsafe.AsRef(in {self}.{GeneratedNames.Node}) = new();");
        }

        foreach (var facade in new[] { store.Dispatcher, store.Status }.Where(facade => facade?.HasField == true))
        {
            writer.Line($"{self}.{facade!.Kind.FieldName} = null;");
        }

        foreach (var field in store.Events)
        {
            writer.Line(field.BaseClass is null ? $"{self}.{CSharpText.Identifier(field.Name)} = null;" : $"__HandlersOf{field.Name}(({field.BaseClass})copy) = null;");
        }

        writer.Close();
    }
}
