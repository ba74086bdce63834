using StateStore.Generator.Model;
using static StateStore.Generator.Emit.FacadeEmitter;

namespace StateStore.Generator.Emit;

/// <summary>Writes the properties of <c>Commands</c>. Nothing else refers to them, so each is trimmed unless the app uses it.</summary>
internal static class CommandEmitter
{
    public static void WriteProperties(SourceWriter writer, StoreModel store)
    {
        // Of several overloads, the first that can be a command is the command.
        foreach (var action in store.Actions.Where(action => action.Command is not null).GroupBy(action => action.Method.Name).Select(overloads => overloads.First()))
        {
            var method = action.Method;
            var argument = method.Arguments.Count > 0 ? method.Arguments[0] : null;
            var typeArgument = argument is null ? "" : $"<{Code.StaticType(argument.Type)}>";
            var lambda = argument is null ? "() =>" : "argument =>";

            writer.Separate();
            writer.Line($"/// <summary>Runs the <c>{method.Name}</c> action.</summary>");
            if (method.IsObsolete)
            {
                writer.Line(Code.Obsolete);
            }

            writer.Line($"public global::System.Windows.Input.ICommand {CSharpText.Identifier(method.Name)} => field ?? {Code.StoreNode}.Publish(ref field, {Code.StoreCommands}.Create{typeArgument}(");
            writer.IndentedLine($"{StoreField},");
            writer.IndentedLine($"\"{method.Name}\",");
            writer.IndentedLine($"run: {lambda} {Dispatch(store, action, argument)},");
            writer.IndentedLine($"canRun: {Condition(action)}{(argument is null ? "));" : ",")}");
            if (argument is not null)
            {
                writer.IndentedLine($"{ArgumentOptions(action, argument)}));");
            }

            if (action.Command!.IsConditionForbidden)
            {
                WriteConditionRelay(writer, action, argument);
            }
        }
    }

    // Naming every argument keeps another overload from taking the call.
    private static string Dispatch(StoreModel store, ActionModel action, ParameterModel? argument)
    {
        // One unnamed argument holds those before it to their positions, which rules out an overload with the names in another order.
        var unnamed = TiesWithPermutation(store, action) ? action.Method.Arguments[action.Method.Arguments.Count - 1] : null;
        var arguments = action.Method.Parameters.Select(parameter => (parameter == unnamed ? "" : $"{parameter.Identifier()}: ") + (
            parameter == argument ? "argument"
            : parameter.IsToken ? ActionEmitter.NoToken
            : $"({Code.StaticType(parameter.Type)})({parameter.Default})"));
        var call = $"{StoreField}.{CSharpText.Identifier(store.Dispatcher!.PropertyName)}.{CSharpText.Identifier(action.Method.Name)}({arguments.CommaSeparated()})";
        return action.Kind switch
        {
            ActionKind.Task => call,
            ActionKind.ValueTask => call + ".AsTask()",
            _ => $"{{ {call}; return null; }}",
        };
    }

    private static bool TiesWithPermutation(StoreModel store, ActionModel action)
    {
        var names = Names(action).ToList();
        var permutations = store.Actions
            .Where(other => other.Method.Name == action.Method.Name && !names.Except(Names(other)).Any() && !Names(other).Where(names.Contains).SequenceEqual(names))
            .ToList();

        // Between overloads of unequal priority there is no tie.
        return permutations.Count > 0 && (!action.HasLowPriority || permutations.All(other => other.HasLowPriority));

        static IEnumerable<string> Names(ActionModel action) => action.Method.Parameters.Select(parameter => parameter.Name);
    }

    // Marking the command itself obsolete would warn those who bind to it.
    private static void WriteConditionRelay(SourceWriter writer, ActionModel action, ParameterModel? argument)
    {
        var parameter = action.Command!.Condition == ConditionKind.MethodOfArgument ? $"{Code.StaticType(argument!.Type)} argument" : "";
        writer.Separate();
        writer.Line(Code.Obsolete);
        writer.Line($"private bool {RelayName(action)}({parameter}) => {ReadCondition(action)};");
    }

    private static string RelayName(ActionModel action) => "__" + GeneratedNames.Condition(action.Method.Name);

    private static string ReadCondition(ActionModel action) => $"{StoreField}.{GeneratedNames.Condition(action.Method.Name)}" + action.Command!.Condition switch
    {
        ConditionKind.Method => "()",
        ConditionKind.MethodOfArgument => "(argument)",
        _ => "",
    };

    private static string ConditionLambda(ActionModel action, string? parameter) =>
        $"{parameter ?? "()"} => {(action.Command!.IsConditionForbidden ? $"{RelayName(action)}({parameter})" : ReadCondition(action))}";

    private static string Condition(ActionModel action) =>
        action.Command!.Condition is ConditionKind.Property or ConditionKind.Method ? ConditionLambda(action, parameter: null) : "null";

    private static string ArgumentOptions(ActionModel action, ParameterModel argument)
    {
        var condition = action.Command!.Condition == ConditionKind.MethodOfArgument ? ConditionLambda(action, "argument") : "null";
        var whenNull = argument.Default ?? (argument.Type.EndsWith("?", StringComparison.Ordinal) ? "default" : null);
        var parse = action.Command.ParsableType is { } type ? $"static text => {Code.StoreCommands}.Parse<{type}>(text)" : "null";
        return $"canRunWith: {condition}, whenNull: {(whenNull is null ? "null" : $"static () => {whenNull}")}, parse: {parse}";
    }
}
