using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

/// <summary>Writes the nested class that describes a store's members to the runtime, in place of reflection.</summary>
internal static class ShapeEmitter
{
    public static void Write(SourceWriter writer, StoreModel store)
    {
        var baseShape = store.BaseStore is null ? "null" : $"{store.BaseStore}.{InheritableShape}";
        var state = store.State.Select(StateEmitter.DescriptorName).CommaSeparated();
        var selectors = store.Selectors.Where(selector => selector.IsProperty).Select(selector => selector.DescriptorName).CommaSeparated();
        var actions = store.Actions.Where(action => !action.Method.IsGeneric).Select(action => action.DescriptorName).CommaSeparated();

        writer.Separate();
        writer.Line(Code.Generated);
        writer.Line(Code.NotUserCode);
        if (ReloadEmitter.CanReplaceShape(store))
        {
            writer.Line("[global::System.Runtime.CompilerServices.CreateNewOnMetadataUpdate]");
        }

        if (store.IsShapeObsolete)
        {
            writer.Line(Code.Obsolete);
        }

        writer.Open($"private sealed class {Shape}() : {Code.StoreShape}({CSharpText.Quote(store.Name)}, {baseShape}, [{state}], [{selectors}], [{actions}])");
        foreach (var property in store.State)
        {
            StateEmitter.WriteDescriptor(writer, store, property);
        }

        foreach (var selector in store.Selectors)
        {
            SelectorEmitter.WriteDescriptor(writer, store, selector);
        }

        foreach (var action in store.Actions)
        {
            ActionEmitter.WriteDescriptor(writer, store, action);
        }

        // Last, because static fields are set in order and the constructor reads the others.
        var newShape = $"new {Shape}(){Code.Initializer([MiddlewareOption(store.Middleware), RaiseOption(store), GenericActionsOption(store)])}";
        writer.Separate();
        writer.Line($"public static readonly {Shape} Instance = {newShape};");
        JsonEmitter.Write(writer, store);
        ComputedEmitter.Write(writer, store);
        ResetEmitter.WritePlan(writer, store);
        CopyEmitter.WriteDetach(writer, store);
        ReloadEmitter.WritePlan(writer, store, newShape);
        writer.Close();
    }

    /// <summary>Writes the descriptor of a method. That of a generic method sits in a class with its type parameters.</summary>
    public static void WriteDescriptor(SourceWriter writer, string name, MethodModel method, string type, string[] valueLines)
    {
        writer.Separate();
        if (method.IsGeneric)
        {
            writer.Open($"public static class {name}{method.TypeParameterList()}{method.ConstraintClauses()}");
        }

        // Only obsolete code may call a method whose use is an error.
        if (method.IsObsolete)
        {
            writer.Line(Code.Obsolete);
        }

        writer.Line($"public static readonly {Code.Services}.{type} {(method.IsGeneric ? method.InstanceName : name)} =");
        foreach (var line in valueLines)
        {
            writer.IndentedLine(line);
        }

        if (method.IsGeneric)
        {
            writer.Close();
        }
    }

    public static string Reference(StoreModel store, string name, MethodModel method) =>
        $"{(method.Hides(Shape) ? store.Type + "." : "")}{Shape}.{name}{(method.IsGeneric ? $"{method.TypeArgumentList()}.{method.InstanceName}" : "")}";

    public static string? MiddlewareOption(EquatableArray<MiddlewareModel> middleware) => middleware.Count == 0
        ? null
        : $"Middleware = [{middleware.Select(item => $"new(typeof({item.Type}), {(item.CanCreate ? $"static () => new {item.Type}()" : "null")})").CommaSeparated()}]";

    private static string? GenericActionsOption(StoreModel store) =>
        store.Actions.Where(action => action.Method.IsGeneric).Select(action => CSharpText.Quote(action.Method.Name)).CommaSeparated() is { Length: > 0 } names
            ? $"GenericActionNames = [{names}]"
            : null;

    private static string? RaiseOption(StoreModel store)
    {
        var call = store.PropertyChanged.Kind switch
        {
            PropertyChangedKind.OwnEvent => "PropertyChanged?.Invoke(store, change)",
            PropertyChangedKind.RaiseWithArguments => $"{store.PropertyChanged.RaiseMethod}(change)",
            PropertyChangedKind.RaiseWithName => $"{store.PropertyChanged.RaiseMethod}(change.PropertyName!)",
            _ => null,
        };
        return call is null ? null : $"RaisePropertyChanged = static (store, change) => (({store.Type})store).{call}";
    }
}
