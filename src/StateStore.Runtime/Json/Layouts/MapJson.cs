using System.Text.Json;

namespace StateStore;

/// <summary>Entries as a JSON object, whichever dictionary holds them.</summary>
internal sealed class MapJson<TKey, TValue>(JsonCodec<TKey> keys, JsonCodec<TValue> values)
    where TKey : notnull
{
    public JsonCodec<TKey> Keys => keys;

    public JsonCodec<TValue> Values => values;

    public void Write(IEnumerable<KeyValuePair<TKey, TValue>> entries, JsonSaving saving)
    {
        if (!saving.CanNest())
        {
            return;
        }

        var filter = saving.Filter;
        string? name = null;
        saving.Outline?.NoteDictionary();
        saving.Writer.WriteStartObject();
        try
        {
            foreach (var (key, value) in entries)
            {
                name = NameOf(key, saving);
                if ((saving.Filter = filter?.Below(name)) is not { IsExcluded: true })
                {
                    saving.Writer.WritePropertyName(name);
                    values.Write(value, saving);
                }

                name = null;
            }
        }
        catch (Exception error) when (saving.Unwind(error, name))
        {
        }

        saving.Filter = filter;
        saving.Writer.WriteEndObject();
    }

    /// <summary>Reads the entries. Stores among the current values are updated in place, and excluded keys stay as they are.</summary>
    public OrderedDictionary<TKey, TValue> Read(ref Utf8JsonReader reader, IReadOnlyDictionary<TKey, TValue>? current, IEqualityComparer<TKey>? comparer, JsonLoading loading)
    {
        JsonLoading.Open(reader, JsonTokenType.StartObject);
        var entries = new OrderedDictionary<TKey, TValue>(comparer);
        var filter = loading.Filter;
        string? name = null;
        try
        {
            for (; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; name = null)
            {
                name = StringCodec.Read(reader);
                loading.Filter = null;
                var key = keys.ParseKey(name, loading);
                TValue? value = default;
                var isPresent = current?.TryGetValue(key, out value) == true;
                reader.Read();
                if ((loading.Filter = filter?.Below(name)) is not { IsExcluded: true })
                {
                    (value, isPresent) = (loading.Read(values, ref reader, value!), true);
                }

                reader.Skip();
                if (isPresent && !entries.TryAdd(key, value!))
                {
                    throw new JsonException("The key is given twice.");
                }
            }
        }
        catch (Exception error) when (loading.Unwind(error, name, reader))
        {
        }

        loading.Filter = filter;
        foreach (var (key, value) in filter is { ExcludesAChild: true } && current is not null ? current : Enumerable.Empty<KeyValuePair<TKey, TValue>>())
        {
            if (filter!.Below(NameOf(key, loading)) is { IsExcluded: true })
            {
                entries.TryAdd(key, value);
            }
        }

        return entries;
    }

    public string NameOf(TKey key, JsonWork work)
    {
        var name = keys.FormatKey(key, work);
        work.Flaw(StateNode.Of(key) is not null ? new NotSupportedException("A store or tracked collection can't be a dictionary key in JSON. Use its ID as the key.")
            : StringCodec.HasLoneSurrogate(name) ? new JsonException("A key has half of a surrogate pair, which a JSON property name can't hold.")
            : null);
        return name;
    }
}
