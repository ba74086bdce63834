using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>
/// Writes a property such as <c>Actions</c> and its class. The first store in a hierarchy to have one holds the only instance,
/// created on first use by a virtual method, so it is of the most derived store's type whichever way it is reached.
/// </summary>
internal static class FacadeEmitter
{
    /// <summary>The store, as the members of the class see it.</summary>
    public const string StoreField = "this." + GeneratedNames.FacadeStore;

    public static void Write(SourceWriter writer, StoreModel store, FacadeModel? facade, string summary, Action<SourceWriter, StoreModel> writeMembers)
    {
        if (facade is null)
        {
            return;
        }

        // WPF keeps alive any object in a binding's path that lacks the event, even one whose properties never change.
        var needsEvent = facade.Base is null && facade.Kind != FacadeKind.Actions;
        var baseType = needsEvent ? Code.NotifyPropertyChanged : facade.Base?.Type;
        var documentation = $"/// <summary>{summary}</summary>";
        WriteProperty(writer, store, facade, documentation);

        writer.Separate();
        writer.Line(documentation);
        writer.Line(Code.Generated);
        writer.Line(Code.NotUserCode);
        if (facade.Base is { IsForbidden: true })
        {
            writer.Line(Code.Obsolete);
        }

        writer.Open($"public {(store.IsSealed ? "sealed " : "")}class {facade.TypeName}{(baseType is null ? "" : " : " + baseType)}");
        writer.Line($"private readonly {store.Type} {GeneratedNames.FacadeStore};");
        writer.Separate();
        writer.Line(Code.Hidden);
        writer.Line($"{(store.IsSealed ? "" : "protected ")}internal {facade.TypeName}({store.Type} store){(facade.Base is null ? "" : " : base(store)")} => {GeneratedNames.FacadeStore} = store;");
        if (needsEvent)
        {
            writer.Separate();
            writer.Line($"{Code.PropertyChangedEvent} {{ add {{ }} remove {{ }} }}");
        }

        writeMembers(writer, store);
        writer.Close();
    }

    private static void WriteProperty(SourceWriter writer, StoreModel store, FacadeModel facade, string documentation)
    {
        var (type, name, factory) = (facade.TypeName, CSharpText.Identifier(facade.PropertyName), facade.Kind.FactoryName);
        var (field, hasField, hasFactory) = (facade.Kind.FieldName, facade.HasField, facade.HasFactory(store.IsSealed));
        var instance = hasField
            ? $"{field} ?? {Code.StoreNode}.Publish(ref {field}, {(hasFactory ? factory + "()" : "new(this)")})"
            : $"{Code.StoreCommands}.Of(this, static store => {(hasFactory ? $"store.{factory}()" : $"new {type}(store)")})";

        writer.Separate();
        if (hasField)
        {
            writer.Line($"private {type}? {field};");
            writer.Separate();
        }

        writer.Line(documentation);
        writer.Line(Code.NotSerialized);
        writer.Line(facade.Base is { } inherited
            ? $"public {(inherited.PropertyName == facade.PropertyName ? "new " : "")}{type} {name} => ({type}){(inherited.IsForbidden ? "base" : $"(({inherited.Store})this)")}.{CSharpText.Identifier(inherited.PropertyName)};"
            : $"public {type} {name} => {instance};");

        if (hasFactory)
        {
            writer.Separate();
            writer.Line(Code.Hidden);
            writer.Line($"protected {(facade.Base is null ? "virtual" : "override")} {type} {factory}() => new(this);");
        }
    }
}
