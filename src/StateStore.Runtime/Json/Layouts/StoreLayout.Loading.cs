using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

// Reading a JSON object into a store.
internal sealed partial class StoreLayout
{
    public override void Load(ref Utf8JsonReader reader, StateNode node, JsonLoading loading, string? typeProperty)
    {
        ThrowIfConflict();
        JsonLoading.Open(reader, JsonTokenType.StartObject);
        var (store, filter) = ((StoreNode)node, loading.Filter);
        var seen = Properties.Length <= 64 ? stackalloc bool[64] : new bool[Properties.Length];
        JsonObject? unknown = null;
        string? name = null;
        var index = -1;
        try
        {
            for (; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; name = null)
            {
                index = IndexOf(reader, index + 1);
                name = index >= 0 ? Properties[index].Name : StringCodec.Read(reader);
                reader.Read();
                if (index >= 0)
                {
                    seen[index] = seen[index] ? throw new JsonException("The property is given twice.") : true;
                    Load(ref reader, Properties[index], store, loading, filter);
                }
                else if (loading.Options.Unknown is not null && !name.Equals(typeProperty, StringComparison.OrdinalIgnoreCase) && filter?.Below(name) is not { IsExcluded: true })
                {
                    (unknown ??= [])[name] = PlainJson.Read(ref reader);
                }
                else
                {
                    reader.Skip();
                }
            }
        }
        catch (Exception error) when (loading.Unwind(error, name, reader))
        {
        }

        if (_omitsDefaults)
        {
            ResetOmitted(store, seen, loading);
        }

        if (loading.Options.Unknown is not null)
        {
            loading.KeepUnknown(new(node), unknown);
        }
    }

    private static void Load(ref Utf8JsonReader reader, StateJson property, StoreNode node, JsonLoading loading, PathFilter? filter)
    {
        var below = filter?.Below(property.Name);
        if (below is { IsExcluded: true } || !property.IsLoadedWith(loading.Options))
        {
            reader.Skip();
        }
        else if (filter is null && loading.Options.Unknown is null)
        {
            property.Load(ref reader, node, loading);
        }
        else
        {
            (loading.Filter, loading.Holder) = (below, HolderOf(property, node, loading));
            property.Load(ref reader, node, loading);
            (loading.Filter, loading.Holder) = (filter, null);
        }
    }

    private void ResetOmitted(StoreNode node, ReadOnlySpan<bool> seen, JsonLoading loading)
    {
        for (var i = 0; i < Properties.Length; i++)
        {
            var property = Properties[i];
            if (!seen[i] && property is { OmitsDefault: true } && property.IsLoadedWith(loading.Options) && loading.Filter?.Below(property.Name) is not { IsExcluded: true }
                && property.SlotIn(node).FixedNode is null)
            {
                property.Put(node, null, loading);
            }
        }
    }

    // Saved JSON has the properties in order, so the search nearly always ends where it starts.
    private int IndexOf(in Utf8JsonReader reader, int start)
    {
        for (var i = start; i < Properties.Length; i++)
        {
            if (Properties[i].IsLoaded && reader.ValueSpan.SequenceEqual(Properties[i].Utf8Name))
            {
                return i;
            }
        }

        return IndexOf(StringCodec.Read(reader));
    }
}
