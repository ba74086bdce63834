using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

/// <summary>Writes the file for one store.</summary>
internal static class StoreEmitter
{
    public static string Emit(StoreModel store)
    {
        var writer = SourceWriter.ForStore();
        if (store.Namespace is not null)
        {
            writer.Line($"namespace {store.Namespace};");
            writer.Separate();
        }

        foreach (var container in store.Containers)
        {
            writer.Open(container);
        }

        writer.Open($"{store.Declaration} : {Code.GeneratedStore}{ValidationEmitter.Interfaces(store)}");
        var validation = writer.Capture(part => ValidationEmitter.Write(part, store));
        var shape = writer.Capture(part => ShapeEmitter.Write(part, store));
        var shapeHash = TextHash.Of(shape);
        WriteRuntimeLink(writer, store, $"{Shape}.Instance.Edition(0x{shapeHash:x8})");
        ReloadEmitter.WriteRestartKey(writer, store, shapeHash, validation);
        ReloadEmitter.WriteMemberMarks(writer, store);
        ResetEmitter.WriteArguments(writer, store);
        WritePropertyChanged(writer, store.PropertyChanged);
        StateEmitter.WriteProperties(writer, store);
        SelectorEmitter.WriteMembers(writer, store);
        FacadeEmitter.Write(writer, store, store.Dispatcher, "Runs this store's actions.", ActionEmitter.WriteDispatcherMethods);
        FacadeEmitter.Write(writer, store, store.Status, "The progress of this store's async actions.", ActionEmitter.WriteStatusProperties);
        FacadeEmitter.Write(writer, store, store.Commands, "This store's actions as commands, for XAML to bind to.", CommandEmitter.WriteProperties);
        CopyEmitter.WriteAccessors(writer, store);
        writer.Paste(validation);
        writer.Paste(shape);
        for (var open = 0; open <= store.Containers.Count; open++)
        {
            writer.Close();
        }

        return writer.ToString();
    }

    private static void WriteRuntimeLink(SourceWriter writer, StoreModel store, string shape)
    {
        if (store.BaseStore is null)
        {
            if (!store.IsSealed)
            {
                writer.Line(Code.Hidden);
            }

            writer.Line($"{(store.IsSealed ? "private" : "protected")} readonly {Code.StoreNode} {Node} = new();");
            writer.Separate();
            writer.Line($"{Code.StoreNode} {Code.GeneratedStore}.Node => {Node};");
        }

        writer.Line($"{Code.StoreShape} {Code.GeneratedStore}.Shape => {shape};");
        if (!store.IsSealed)
        {
            writer.Separate();
            writer.Line(Code.Hidden);
            writer.Line($"protected static {(store.BaseStore is null ? "" : "new ")}{Code.StoreShape} {InheritableShape} => {shape};");
        }
    }

    private static void WritePropertyChanged(SourceWriter writer, PropertyChangedModel model)
    {
        if (model is { Kind: not (PropertyChangedKind.Generated or PropertyChangedKind.GeneratedAndForwarded), IsRelayed: false })
        {
            return;
        }

        writer.Separate();
        writer.Open(Code.PropertyChangedEvent);
        WriteAccessor("add", $"{Node}.AddPropertyChanged(this, value);", "+=", "Add");
        WriteAccessor("remove", $"{Node}.RemovePropertyChanged(value);", "-=", "Remove");
        writer.Close();

        void WriteAccessor(string keyword, string statement, string forward, string relay) => writer.Line(model.Kind switch
        {
            PropertyChangedKind.Generated => $"{keyword} => {statement}",
            PropertyChangedKind.GeneratedAndForwarded => $"{keyword} {{ {statement} base.PropertyChanged {forward} value; }}",
            _ => $"{keyword} => this.PropertyChanged {forward} {Code.Services}.PropertyRelay.{relay}(this, value);",
        });
    }
}
