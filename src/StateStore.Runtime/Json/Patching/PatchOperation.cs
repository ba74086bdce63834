using System.Text.Json;

namespace StateStore;

/// <summary>One operation of a JSON Patch.</summary>
/// <param name="Name">One of the six.</param>
/// <param name="Path">Its target.</param>
/// <param name="From">The source of a move or copy.</param>
/// <param name="Value">Where its value is in the patch.</param>
/// <param name="Offset">Where it begins in the patch.</param>
internal sealed record PatchOperation(string Name, string[] Path, string[] From, Range Value, long Offset)
{
    public static List<PatchOperation> ReadAll(ReadOnlySpan<byte> patch, JsonLoading loading)
    {
        List<PatchOperation> operations = [];
        loading.ReadDocument(patch, (ref reader) =>
        {
            JsonLoading.Open(reader, JsonTokenType.StartArray);
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                operations.Add(Read(ref reader));
            }
        });
        return operations;
    }

    private static PatchOperation Read(ref Utf8JsonReader reader)
    {
        JsonLoading.Open(reader, JsonTokenType.StartObject);
        var offset = reader.TokenStartIndex;
        Dictionary<string, string?> members = [];
        Range value = default;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var member = StringCodec.Read(reader);
            reader.Read();
            var start = (int)reader.TokenStartIndex;
            if (!members.TryAdd(member, reader.TokenType == JsonTokenType.String && member != "value" ? StringCodec.Read(reader) : null))
            {
                throw new JsonException($"An operation has '{member}' twice.");
            }

            reader.Skip();
            value = member == "value" ? start..(int)reader.BytesConsumed : value;
        }

        var name = members.GetValueOrDefault("op");
        if (name is not ("add" or "remove" or "replace" or "move" or "copy" or "test"))
        {
            throw new JsonException("An operation needs an 'op' that is one of: add, remove, replace, move, copy, test.");
        }

        return name is "add" or "replace" or "test" && !members.ContainsKey("value")
            ? throw new JsonException($"The operation '{name}' needs a 'value'.")
            : new(name, Pointer("path"), name is "move" or "copy" ? Pointer("from") : [], value, offset);

        string[] Pointer(string member) => members.GetValueOrDefault(member) is { } text
            ? JsonPointer.TryParse(text) ?? throw new JsonException(JsonPointer.Malformed(text))
            : throw new JsonException($"The operation '{name}' needs a '{member}' that is a string.");
    }
}
