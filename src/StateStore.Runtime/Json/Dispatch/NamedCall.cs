using System.Text.Json;

namespace StateStore;

/// <summary>Turns an action's name and JSON arguments into a call.</summary>
internal static class NamedCall
{
    public static ActionContext Prepare(StoreNode store, string name, string? json, StoreJsonOptions options)
    {
        var overloads = FindOverloads(store.Shape, name);
        List<Exception> refusals = [];
        try
        {
            var arguments = new ArgumentList(json, options, overloads.Any(action => action.Parameters.Any(parameter => parameter.IsSecret)));
            var fitting = overloads.Select(action => TryBind(store, action, arguments, options, refusals)).OfType<Binding>().ToList();
            if (fitting.Count > 0)
            {
                return fitting.Count == 1 ? fitting[0].Call : fitting.MinBy(binding => (binding.CountConversions(options), binding.Given.Length))!.Call;
            }
        }
        catch (JsonException error)
        {
            refusals.Add(error);
        }

        var message = $"Could not dispatch {store.Shape.Name}/{overloads[0].Name}. {string.Join(" ", refusals.Select(error => error.Message).Distinct())} " +
            $"It takes: {string.Join(" or ", overloads.Select(Signature))}.";
        throw refusals.TrueForAll(error => error is NotSupportedException) ? new NotSupportedException(message) : new JsonException(message);
    }

    private static ActionDefinition[] FindOverloads(StoreShape shape, string name) =>
        Array.FindAll(shape.Actions, action => action.Name == name) is [_, ..] exact ? exact
        : Array.FindAll(shape.Actions, action => action.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is [_, ..] similar ? similar
        : throw new KeyNotFoundException(
            $"{shape.Name} has no action '{DisplayText.OneLine(name)}'. It has: {string.Join(", ", shape.Actions.Select(action => action.Name).Distinct().DefaultIfEmpty("none"))}.");

    private static string Signature(ActionDefinition action) =>
        $"({string.Join(", ", action.Parameters.Select(parameter => $"{(parameter.IsOptional ? "optional " : "")}{DisplayText.TypeName(parameter.Type)} {parameter.Name}"))})";

    private static Binding? TryBind(StoreNode store, ActionDefinition action, ArgumentList arguments, StoreJsonOptions options, List<Exception> refusals)
    {
        try
        {
            var binding = new Binding(action.NewCall(store), arguments.Assign(action.Parameters));
            for (var i = 0; i < binding.Given.Length; i++)
            {
                if (binding.Given[i] is { } json)
                {
                    binding.Call.Arguments[i] = Read(store, action.Parameters[i], json, options);
                }
            }

            return binding;
        }
        catch (Exception error) when (error is JsonException or NotSupportedException)
        {
            refusals.Add(error);
            return null;
        }
    }

    private static object? Read(StoreNode store, ActionParameter parameter, byte[] json, StoreJsonOptions options)
    {
        var (codec, rejectsNull) = store.Shape.Layout.JsonOf(parameter);
        object? value = null;
        try
        {
            JsonLoading.Run(store, json, options, $"read '{parameter.Name}'", (utf8, loading) =>
                loading.ReadDocument(utf8, (ref reader) => value = codec.ReadBoxed(ref reader, current: null, loading)));
        }
        catch (JsonException) when (parameter.IsSecret)
        {
            // The path, or a converter's message, could give part of it away.
            throw new JsonException($"'{parameter.Name}' is not a valid {DisplayText.TypeName(parameter.Type)}.");
        }

        return value is null && rejectsNull ? throw new JsonException($"'{parameter.Name}' can't be null.") : value;
    }

    private sealed record Binding(ActionContext Call, byte[]?[] Given)
    {
        /// <summary>How many arguments came as a string for a number, or the other way round. An overload that needs fewer fits better.</summary>
        public int CountConversions(StoreJsonOptions options) => Enumerable.Range(0, Given.Length).Count(index =>
        {
            var codec = Call.Node.Shape.Layout.JsonOf(Call.Definition.Parameters[index]).Codec;
            using var saving = JsonSaving.Run(Call.Node, options with { IsForDisplay = true }, "compare overloads", saving => codec.WriteBoxed(Call.Arguments[index], saving));
            return Given[index] is { } given && (given[0] == '"') != (saving.Written.Span[0] == '"');
        });
    }
}
