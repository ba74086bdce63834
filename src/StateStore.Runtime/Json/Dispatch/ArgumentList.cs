using System.Text.Json;

namespace StateStore;

/// <summary>The JSON of each argument of a call by name. Those of an array have no names.</summary>
internal sealed class ArgumentList
{
    private readonly List<(string? Name, byte[] Json)> _arguments = [];

    /// <param name="json">An array, an object, or nothing.</param>
    /// <param name="options">The limits.</param>
    /// <param name="mayHaveSecrets">Whether to keep back the reader's own message, which quotes the text.</param>
    public ArgumentList(string? json, StoreJsonOptions options, bool mayHaveSecrets)
    {
        if (string.IsNullOrWhiteSpace(json))
        {
            return;
        }

        using var buffer = JsonInput.Encode(json, options);
        try
        {
            Read(JsonInput.ToUtf8(buffer.Written.Span, options), options);
        }
        catch (JsonException error) when (error.LineNumber is { } line)
        {
            throw new JsonException($"The arguments are not valid JSON, on line {line + 1} at byte {error.BytePositionInLine + 1}.{(mayHaveSecrets ? "" : " " + JsonWork.ReasonOf(error))}");
        }
    }

    public int Count => _arguments.Count;

    /// <summary>The JSON for each parameter, or null where an optional one is left out.</summary>
    public byte[]?[] Assign(ActionParameter[] parameters)
    {
        if (Count > parameters.Length && _arguments[0].Name is null)
        {
            throw new JsonException($"Too many arguments: {Count}.");
        }

        var assigned = new byte[]?[parameters.Length];
        for (var i = 0; i < Count; i++)
        {
            var (name, json) = _arguments[i];
            var index = name is null ? i : IndexOf(name, parameters);
            assigned[index] = assigned[index] is null ? json : throw new JsonException($"'{parameters[index].Name}' is given twice.");
        }

        return parameters.Where((parameter, index) => assigned[index] is null && !parameter.IsOptional).FirstOrDefault() is { } missing
            ? throw new JsonException($"'{missing.Name}' is missing.")
            : assigned;
    }

    private static int IndexOf(string name, ActionParameter[] parameters) =>
        Array.FindIndex(parameters, parameter => parameter.Name == name) is >= 0 and var exact ? exact
        : Array.FindIndex(parameters, parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var similar ? similar
        : throw new JsonException($"There is no parameter '{DisplayText.OneLine(name)}'.");

    private void Read(ReadOnlySpan<byte> json, StoreJsonOptions options)
    {
        var reader = new Utf8JsonReader(json, JsonInput.ReaderOptions(options));
        if (!reader.Read() || reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
        {
            throw new JsonException("The arguments must be a JSON array, or an object with their names.");
        }

        while (reader.Read() && reader.CurrentDepth > 0)
        {
            string? name = null;
            if (reader.TokenType == JsonTokenType.PropertyName)
            {
                name = StringCodec.Read(reader);
                reader.Read();
            }

            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            _arguments.Add((name, json[start..(int)reader.BytesConsumed].ToArray()));
        }

        reader.Read();
    }
}
