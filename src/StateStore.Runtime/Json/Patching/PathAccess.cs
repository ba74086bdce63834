using System.Text.Json;

namespace StateStore;

/// <summary>Reads or assigns what one path names. Inside a value that is not tracked, it goes by way of that value's JSON.</summary>
internal sealed class PathAccess(StoreNode store, string path, StoreJsonOptions? options)
{
    private readonly string[] _path = JsonPointer.Parse(path);

    // Whoever names transient state means it.
    private readonly StoreJsonOptions _finding = (options ?? StoreJsonOptions.Default) with { IncludeTransient = true };

    public byte[] GetJson() => Read(WriteJson);

    public T GetValue<T>() => Read(loading =>
    {
        var target = _path.Length == 0 ? null : PathTarget.Find(store, _path, loading).ThatExists(loading);
        var value = target is null ? store.Store : target.Slot.Value;
        if (target is { Rest.Length: > 0 })
        {
            JsonCodec codec = typeof(T) == typeof(object) ? JsonCodec.Of<JsonElement>() : JsonCodec.Of<T>();
            loading.ReadDerived(WriteJson(loading), (ref reader) => value = codec.ReadBoxed(ref reader, current: null, loading));
        }

        T result = default!;
        return Boxed.TryUnbox(value, ref result) ? result : throw new JsonException($"It is {Boxed.DescribeType(value)}, not a {typeof(T)}.");
    });

    public void SetJson(ReadOnlySpan<byte> json) => Write(json, (target, utf8, loading) => target.Put(utf8, isInsert: false, loading));

    public void SetValue<T>(T value) => Write([], (target, _, loading) =>
    {
        if (target.Rest.Length == 0 && target.Slot.Codec.Accepts(value))
        {
            loading.Reach(target.Node);
            target.Layout.Put(target.Node, target.Slot, value, isInsert: false, loading);
            return;
        }

        var codec = (value is null ? null : ScalarCodecs.Find(value.GetType())) ?? JsonCodec.Of<T>();
        target.Put(loading.Render(saving => codec.WriteBoxed(value, saving)).ToArray(), isInsert: false, loading);
    });

    private byte[] WriteJson(JsonLoading loading)
    {
        using var saving = new JsonSaving(store.Scope, options ?? StoreJsonOptions.Default);
        PathTarget.Write(store, _path, loading, saving);
        return saving.Written.ToArray();
    }

    private T Read<T>(Func<JsonLoading, T> read) => Operation.Read(store, read, (read, _) =>
    {
        using var loading = new JsonLoading(store.Scope, _finding);
        try
        {
            return read(loading);
        }
        catch (Exception error) when (JsonWork.IsFault(error))
        {
            loading.Unwind(error, _path);
            throw loading.Explain(error, $"read {store.Shape.Name}");
        }
    });

    private void Write(ReadOnlySpan<byte> json, Action<PathTarget, ReadOnlySpan<byte>, JsonLoading> write) =>
        JsonLoading.Run(store, json, _finding, $"set {store.Shape.Name}", (utf8, loading) =>
        {
            try
            {
                var target = _path.Length > 0 ? PathTarget.Find(store, _path, loading) : throw new JsonException("The store itself can't be set. Use LoadJson.");
                if (target.Slot.Key is StateJson { State: var property } && !property.Traits.HasFlag(StateTraits.PublicSetter))
                {
                    throw new JsonException($"{property.Name} has no public setter. Dispatch an action that sets it.");
                }

                write(target, utf8, loading);
            }
            catch (Exception error) when (loading.Unwind(error, _path))
            {
            }
        });
}
