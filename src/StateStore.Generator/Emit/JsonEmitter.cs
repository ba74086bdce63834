using StateStore.Generator.Model;

namespace StateStore.Generator.Emit;

/// <summary>Writes the override that describes a store's JSON. Only JSON code calls it, so trimming removes it from an app without any.</summary>
internal static class JsonEmitter
{
    public static void Write(SourceWriter writer, StoreModel store)
    {
        List<string> lines =
        [
            .. store.BaseTypeArgumentCodecs.Select(call => $"json.{call};"),
            .. store.State.Where(state => (state.Json?.Codec ?? state.Json?.Name ?? state.Json?.Ignore) is not null).Select(DescribeProperty),
            .. store.State.Where(state => state.Json?.NotNullLevels > 0).Select(state => $"json.NotNull({StateEmitter.DescriptorName(state)}, {state.Json!.NotNullLevels});"),
            .. store.State.SelectMany(state => state.Json?.Initializers ?? default).Distinct().Select(call => $"json.{call};"),
            .. store.Actions.SelectMany(action => action.JsonParameters.Select(parameter => DescribeParameter(action, parameter))),
        ];
        if (lines.Count > 0)
        {
            writer.Separate();
            writer.Open($"protected override void DescribeJson({Code.Services}.JsonMembers json)");
            lines.ForEach(writer.Line);
            writer.Close();
        }
    }

    private static string DescribeParameter(ActionModel action, JsonParameterModel parameter) =>
        $"json.Parameter({action.DescriptorName}, {parameter.Index}{(parameter.Codec is null ? "" : ", " + parameter.Codec)}{(parameter.RejectsNull ? ", rejectsNull: true" : "")});";

    private static string DescribeProperty(StateModel state)
    {
        var (codec, name, ignore) = state.Json!;
        string?[] arguments = [StateEmitter.DescriptorName(state), codec, name is null ? null : "name: " + name, ignore is null ? null : "ignore: " + ignore];
        return $"json.Property({arguments.OfType<string>().CommaSeparated()});";
    }
}
