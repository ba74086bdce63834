using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

internal static class SelectorEmitter
{
    public static void WriteMembers(SourceWriter writer, StoreModel store)
    {
        foreach (var selector in store.Selectors)
        {
            var method = selector.Method;
            var node = method.Hides(Node) ? "this." + Node : Node;
            var select = $"{node}.Select(this, {ShapeEmitter.Reference(store, selector.DescriptorName, method)}{(selector.IsProperty ? "" : ", " + method.Tuple())})";
            var summary = $"The cached result of <c>{method.Name}</c>.";
            var declaration = $"{method.Accessibility} {selector.Type} {selector.Name}";
            if (selector.Declared is { } declared)
            {
                writer.Separate();
                StateEmitter.WriteProperty(writer, declared, select, set: null, callsUserCode: true);
            }
            else if (selector.IsProperty)
            {
                MirrorEmitter.Write(writer, method, summary, [.. method.ReturnAttributes.Select(attribute => $"[{attribute}]"), Code.NotSerialized], declaration, select, isProperty: true);
            }
            else
            {
                declaration += $"{method.TypeParameterList()}({MethodText.ParameterList(method.Parameters)}){method.ConstraintClauses()}";
                MirrorEmitter.Write(writer, method, summary, [Code.NoFrame, .. MirrorEmitter.ReturnAttributes(method)], declaration, select);
            }
        }
    }

    public static void WriteDescriptor(SourceWriter writer, StoreModel store, SelectorModel selector)
    {
        var method = selector.Method;
        var (type, lambda) = selector.IsProperty
            ? ($"SelectorProperty<{selector.Type}>", "(store)")
            : ($"SelectorMethod<{method.TupleType()}, {selector.Type}>", "(store, arguments)");
        var options = Code.Initializer([selector.Comparer is null ? null : $"Comparer = {selector.Comparer}"]);
        ShapeEmitter.WriteDescriptor(writer, selector.DescriptorName, method, type, [$"new(\"{selector.Name}\", {Code.NoFrame} static {lambda} => {method.CallFromDescriptor(store)}){options};"]);
    }
}
