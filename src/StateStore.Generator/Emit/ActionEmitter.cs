using System.Text.RegularExpressions;
using StateStore.Generator.Model;
using static StateStore.Generator.Emit.FacadeEmitter;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

internal static class ActionEmitter
{
    public const string NoToken = "global::System.Threading.CancellationToken.None";
    private const string LowPriority = "[global::System.Runtime.CompilerServices.OverloadResolutionPriority(-1)]";

    public static void WriteDispatcherMethods(SourceWriter writer, StoreModel store)
    {
        foreach (var action in store.Actions)
        {
            if (action.HasTokenlessOverload)
            {
                WriteTokenlessOverload(writer, action.Method);
            }

            WriteDispatcherMethod(writer, store, action);
        }
    }

    public static void WriteStatusProperties(SourceWriter writer, StoreModel store)
    {
        var actions = store.Actions.Where(action => action.Kind != ActionKind.Sync && action.Overriding != Overriding.Override);
        foreach (var name in actions.Select(action => action.Method.Name).Distinct())
        {
            writer.Separate();
            writer.Line($"/// <summary>The progress of the <c>{name}</c> action.</summary>");
            writer.Line($"public global::StateStore.ActionStatus {CSharpText.Identifier(name)} => {StoreField}.{Node}.StatusOf({StoreField}, \"{name}\");");
        }
    }

    public static void WriteDescriptor(SourceWriter writer, StoreModel store, ActionModel action)
    {
        var method = action.Method;
        if (action.HasUnwritableConstraint)
        {
            writer.Separate();
            writer.Open($"public static class {action.DescriptorName}{method.TypeParameterList()}");
            writer.Line($"public static object? {method.InstanceName};");
            writer.Close();
            return;
        }

        var value = DescriptorValue(store, action, action.IsOutranked ? WriteAccessor(writer, store, action) : null);
        ShapeEmitter.WriteDescriptor(writer, action.DescriptorName, method, DescriptorType(action), value);
    }

    private static string DescriptorType(ActionModel action) =>
        $"{(action.Kind == ActionKind.Sync ? "SyncAction" : "AsyncAction")}<{action.Method.TupleType()}, {action.ResultType ?? Code.Services + ".NoResult"}>";

    private static string[] DescriptorValue(StoreModel store, ActionModel action, string? accessor)
    {
        var method = action.Method;
        var call = method.CallFromDescriptor(store, accessor);
        var body = action switch
        {
            { Kind: ActionKind.Task } => $"(store, arguments, token) => {call}",
            { Kind: ActionKind.ValueTask } => $"(store, arguments, token) => {call}.AsTask()",
            { ResultType: null } => $"(store, arguments) => {{ {call}; return default; }}",
            _ => $"(store, arguments) => {call}",
        };
        var start = $"new(\"{method.Name}\", {Code.NoFrame} static {body},";
        var end = $"]){Code.Initializer([.. action.Options, ShapeEmitter.MiddlewareOption(action.Middleware)])};";
        var parameters = method.Arguments.Select((parameter, index) => $"    {DescribeParameter(method, parameter, index)},").ToList();
        return parameters.Count == 0 ? [$"{start} [{end}"] : [start, "[", .. parameters, end];
    }

    // The dispatcher's override inherits a constraint that the shape can't state, so it makes the descriptor itself, on first use.
    private static string Descriptor(StoreModel store, ActionModel action)
    {
        var field = ShapeEmitter.Reference(store, action.DescriptorName, action.Method);
        if (!action.HasUnwritableConstraint)
        {
            return field;
        }

        var type = $"{Code.Services}.{DescriptorType(action)}";
        var value = string.Join(" ", DescriptorValue(store, action, accessor: null).Select(line => line.Trim())).TrimEnd(';');
        return $"(({type})({field} ?? {Code.StoreNode}.Publish<object>(ref {field}, ({type}){value})))";
    }

    /// <summary>Writes a way to the method that is bound by its exact signature, and returns its name.</summary>
    private static string WriteAccessor(SourceWriter writer, StoreModel store, ActionModel action)
    {
        var (method, name) = (action.Method, action.DescriptorName + "Method");
        var parameters = method.Parameters.Select((parameter, index) => $"{(parameter.IsIn ? "in " : "")}{Code.StaticType(parameter.Type)} argument{index}");
        writer.Separate();
        writer.Line(Code.UnsafeAccessor("Method", method.Name));
        writer.Line($"private static extern {method.ReturnType} {name}({parameters.Prepend($"{store.Type} store").CommaSeparated()});");
        return name;
    }

    private static string DescribeParameter(MethodModel method, ParameterModel parameter, int index) =>
        $"new {Code.Services}.ActionParameter<{method.TupleType()}, {Code.StaticType(parameter.Type)}>(\"{parameter.Name}\", static (ref arguments) => ref arguments.Item{index + 1})"
        + Code.Initializer([parameter.IsSecret ? "IsSecret = true" : null, parameter.Default is null ? null : $"Default = static () => {parameter.Default}"]);

    private static void WriteDispatcherMethod(SourceWriter writer, StoreModel store, ActionModel action)
    {
        var method = action.Method;
        var token = method.Parameters.FirstOrDefault(parameter => parameter.IsToken);
        var tokenArgument = action.Kind == ActionKind.Sync ? "" : $", {token?.Identifier() ?? NoToken}";
        var run = $"{Descriptor(store, action)}.Run({StoreField}.{Node}, {StoreField}, {method.Tuple()}{tokenArgument})";
        WriteMethod(writer, method, action.Overriding, action.HasLowPriority ? [LowPriority] : [], action.Kind == ActionKind.ValueTask ? $"new {method.ReturnType}({run})" : run);
    }

    // It forwards to the other overload, so a derived dispatcher has only that one to override.
    private static void WriteTokenlessOverload(SourceWriter writer, MethodModel method)
    {
        var token = method.Parameters.First(parameter => parameter.IsToken);

        // Naming the token keeps another overload that accepts any object from taking the call.
        var arguments = method.Parameters.Select(parameter => parameter.IsToken ? $"{token.Identifier()}: {NoToken}" : parameter.Value()).CommaSeparated();
        var tokenless = method with
        {
            Parameters = method.Arguments.ToEquatableArray(),
            Documentation = method.Documentation is { } xml ? Regex.Replace(xml, $"""(?s)<param\s+name\s*=\s*["']{token.Name}["']\s*(/>|>.*?</param>)""", "") : null,
        };
        WriteMethod(writer, tokenless, Overriding.None, [], $"this.{CSharpText.Identifier(method.Name)}{method.TypeArgumentList()}({arguments})");
    }

    private static void WriteMethod(SourceWriter writer, MethodModel method, Overriding overriding, string[] attributes, string body)
    {
        var modifier = overriding switch
        {
            Overriding.Virtual => "virtual ",
            Overriding.Override => "override ",
            _ => "",
        };
        var declaration = $"{method.Accessibility} {modifier}{method.ReturnType} {CSharpText.Identifier(method.Name)}{method.TypeParameterList()}"
            + $"({MethodText.ParameterList(method.Parameters)}){method.ConstraintClauses(overriding == Overriding.Override)}";
        MirrorEmitter.Write(writer, method, $"Runs the <c>{method.Name}</c> action.", [.. attributes, .. MirrorEmitter.ReturnAttributes(method)], declaration, body);
    }
}
