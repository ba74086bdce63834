using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>A store class as a JSON object: its state properties, base class first.</summary>
internal sealed partial class StoreLayout : NodeLayout
{
    private readonly StoreShape _shape;
    private readonly Dictionary<ActionParameter, (JsonCodec? Codec, bool RejectsNull)> _parameters;
    private readonly string? _conflict;
    private readonly bool _omitsDefaults;

    public StoreLayout(StoreShape shape, JsonMembers members)
    {
        (_shape, _parameters) = (shape, members.Parameters);

        // A property that overrides or hides another takes its place.
        OrderedDictionary<string, StateJson> byName = [];
        foreach (var state in shape.Members.OfType<StateProperty>())
        {
            byName[state.Name] = state.CreateJson(members.Properties.GetValueOrDefault(state));
        }

        Properties = [.. byName.Values];
        Id = Find("id") is { IsTransient: false } id ? id : null;
        _omitsDefaults = Array.Exists(Properties, property => property.OmitsDefault);
        if (Properties.Where(property => property.IsWritten).GroupBy(property => property.Name).FirstOrDefault(group => group.Count() > 1) is { } twins)
        {
            _conflict = $"{string.Join(" and ", twins.Select(property => property.State.Name))} of {shape.Name} are both '{twins.Key}' in JSON. Rename one with [JsonPropertyName].";
        }
    }

    public StateJson[] Properties { get; }

    /// <summary>The property that tells rows of this class apart, if there is one.</summary>
    public StateJson? Id { get; }

    public (JsonCodec Codec, bool RejectsNull) JsonOf(ActionParameter parameter)
    {
        var (codec, rejectsNull) = _parameters.GetValueOrDefault(parameter);
        return (codec ?? parameter.CreateCodec(), rejectsNull);
    }

    /// <summary>The property of that name among those that JSON has, in whatever letter case.</summary>
    public StateJson? Find(string name) => IndexOf(name) is >= 0 and var index && Properties[index].IsWritten ? Properties[index] : null;

    public string NoSuchProperty(string name, bool includeTransient)
    {
        var names = Properties.Where(property => property.IsWritten && (includeTransient || !property.IsTransient)).Select(property => property.Name);
        return $"{_shape.Name} has no property '{name}' in its JSON. It has: {string.Join(", ", names.DefaultIfEmpty("none"))}.";
    }

    public override void Write(StateNode node, JsonSaving saving) => Write((StoreNode)node, saving, discriminator: null);

    public void Write(StoreNode node, JsonSaving saving, (string Name, object Value)? discriminator)
    {
        ThrowIfConflict();
        var reader = saving.Visit(node);
        if (!saving.TryEnterStore(node))
        {
            return;
        }

        saving.Writer.WriteStartObject();
        if (discriminator is var (name, value))
        {
            saving.Writer.WritePropertyName(name);
            ScalarCodecs.Find(value.GetType())!.WriteBoxed(value, saving);
        }

        var (filter, options) = (saving.Filter, saving.Options);
        var isPlain = filter is null && reader is null && options.Unknown is null;
        StateJson? current = null;
        try
        {
            foreach (var property in Properties)
            {
                current = property;
                if (isPlain && property.IsWritten && !property.IsTransient)
                {
                    property.Write(node, saving);
                }
                else
                {
                    WriteWithCare(property, node, saving, filter, reader);
                }
            }
        }
        catch (Exception error) when (saving.Unwind(error, current?.Name))
        {
        }

        if (options.Unknown?.Get(new(node)) is JsonObject unknown)
        {
            PlainJson.WriteProperties(unknown, saving);
        }

        saving.Writer.WriteEndObject();
        saving.LeaveStore();
    }

    public override JsonSlot Find(StateNode node, string segment, JsonLoading loading)
    {
        var includeTransient = loading.Options.IncludeTransient;
        if (Find(segment) is not { } property || (property.IsTransient && !includeTransient))
        {
            throw new JsonException(NoSuchProperty(segment, includeTransient));
        }

        loading.Thread.Retain(node);
        node.ReaderOf(loading.Thread)?.Track(((StoreNode)node).SourceOf(property.State), loading.Thread);
        return property.SlotIn((StoreNode)node);
    }

    public override void Put(StateNode node, JsonSlot slot, object? value, bool isInsert, JsonLoading loading)
    {
        if (slot.Key is StateJson { IsLoaded: true } property)
        {
            property.Put((StoreNode)node, value, loading);
        }
    }

    public override void Remove(StateNode node, JsonSlot slot, JsonLoading loading) =>
        Put(node, slot, ((StateJson)slot.Key).OmitsDefault ? null : throw new JsonException("A store's property can't be removed. Replace its value instead."), isInsert: false, loading);

    private static void WriteWithCare(StateJson property, StoreNode node, JsonSaving saving, PathFilter? filter, Observer? reader)
    {
        var (options, below) = (saving.Options, filter?.Below(property.Name));
        saving.MetTransient |= property.IsTransient;
        if (below is { IsExcluded: true } || (property.IsTransient && !options.IncludeTransient))
        {
            return;
        }

        if (property.IsWritten)
        {
            reader?.Track(node.SourceOf(property.State), saving.Thread);
            (saving.Filter, saving.Holder) = (below, HolderOf(property, node, saving));
            property.Write(node, saving);
            (saving.Filter, saving.Holder) = (filter, null);
        }
        else if (property.IsSecret && options.MaskSecrets)
        {
            saving.Writer.WriteString(property.EncodedName, DisplayText.Mask);
        }
    }

    private static UnknownsKey? HolderOf(StateJson property, StoreNode node, JsonWork work) =>
        work.Options.Unknown is not null && property.Codec.IsOpaque ? new(node, property.State.Name) : null;

    private int IndexOf(string name) =>
        Array.FindIndex(Properties, property => property.IsWritten && property.Name == name) is >= 0 and var exact
            ? exact
            : Array.FindIndex(Properties, property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private void ThrowIfConflict()
    {
        if (_conflict is not null)
        {
            throw new NotSupportedException(_conflict);
        }
    }
}
