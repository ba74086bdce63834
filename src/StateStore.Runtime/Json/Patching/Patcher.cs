using System.Text.Json;
using System.Text.Json.Nodes;

namespace StateStore;

/// <summary>Carries out a JSON Patch on live state. Each operation costs what it touches, not the whole store.</summary>
internal sealed class Patcher(StoreNode store, JsonLoading loading)
{
    private string[] _at = [];

    public void Apply(ReadOnlySpan<byte> patch)
    {
        foreach (var operation in PatchOperation.ReadAll(patch, loading))
        {
            try
            {
                loading.BeginOperation();
                Apply(operation, patch[operation.Value]);
            }
            catch (Exception error) when (loading.Locate(error, operation.Offset) || loading.Unwind(error, _at))
            {
            }
        }
    }

    private void Apply(PatchOperation operation, ReadOnlySpan<byte> value)
    {
        var path = _at = operation.Path;
        switch (operation.Name)
        {
            case "add" or "replace":
                Put(path, value, isInsert: operation.Name == "add");
                break;
            case "remove":
                Find(path).Remove(loading);
                break;
            case "copy":
                Put(path, Get(operation.From), isInsert: true);
                break;
            case "move":
                Move(operation.From, path);
                break;
            case "test" when !JsonNode.DeepEquals(PlainJson.Parse(Get(path), loading), PlainJson.Parse(value, loading)):
                throw new JsonException("The test failed: the value there is another.");
        }
    }

    private PathTarget Find(string[] path) =>
        (_at = path).Length > 0 ? PathTarget.Find(store, path, loading) : throw new JsonException("The store itself can't be removed or moved.");

    private byte[] Get(string[] path)
    {
        _at = path;
        using var saving = new JsonSaving(loading.Scope, loading.Options);
        PathTarget.Write(store, path, loading, saving);
        return saving.Written.ToArray();
    }

    private void Put(string[] path, ReadOnlySpan<byte> json, bool isInsert)
    {
        if (path.Length == 0)
        {
            _at = path;
            loading.ReadDerived(json, (ref reader) => loading.LoadFixed(ref reader, store, store.Shape.Layout));
        }
        else
        {
            (isInsert ? Find(path) : Find(path).ThatExists(loading)).Put(json, isInsert, loading);
        }
    }

    // A store that moves stays the same object, with its watchers and secrets.
    private void Move(string[] from, string[] to)
    {
        var source = Find(from).ThatExists(loading);
        if (to.AsSpan().SequenceEqual(from))
        {
            return;
        }

        if (to.AsSpan().StartsWith(from))
        {
            throw new JsonException("A value can't be moved into itself.");
        }

        loading.Reach(source.Node);
        _at = to;
        if (source.Rest.Length == 0 && to.Length == from.Length && to.AsSpan().StartsWith(from.AsSpan(..^1)) && source.Layout.TryMove(source.Node, source.Slot, to[^1], loading))
        {
            return;
        }

        if (source.Rest.Length > 0 || to.Length == 0)
        {
            var json = Get(from);
            source.Remove(loading);
            Put(to, json, isInsert: true);
            return;
        }

        _at = from;
        source.Remove(loading);
        var target = Find(to);
        if (target.Rest.Length == 0 && target.Slot.FixedNode is null && target.Slot.Codec.Accepts(source.Slot.Value))
        {
            loading.Reach(target.Node);
            target.Layout.Put(target.Node, target.Slot, source.Slot.Value, isInsert: true, loading);
        }
        else
        {
            target.Put(loading.Render(source.Slot.Write).ToArray(), isInsert: true, loading);
        }
    }
}
