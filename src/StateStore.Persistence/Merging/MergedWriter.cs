using System.Buffers;
using System.Text.Json;

namespace StateStore;

/// <summary>Writes a merge's result. All places of one object get the same value: the one that has both sides' changes, if any has.</summary>
internal sealed class MergedWriter
{
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private readonly Dictionary<JsonPlace[], Merged> _homes = [];
    private readonly List<Merged> _shared = [];
    private readonly Dictionary<Merged, SharedObject> _objects = [];

    public static SavedDocument Write(Merged root)
    {
        var writer = new MergedWriter();
        writer.Collect(root);
        writer.Group();
        writer.WriteValue(root);
        return new(writer._buffer.WrittenMemory, static readState => readState, [.. writer._objects.Values.Distinct().Where(each => each.Places.Count > 1).Select(each => each.Places.ToArray())]);
    }

    private void Collect(Merged value)
    {
        value.HomeOf?.ForEach(group => _homes[group] = value);
        if (value.HomeOf is not null || value.Repeats is not null)
        {
            _shared.Add(value);
        }

        value.Children?.ForEach(child => Collect(child.Value));
    }

    private void Group()
    {
        foreach (var members in _shared.GroupBy(HomeOf))
        {
            var shared = new SharedObject(members.Key, members.Prepend(members.Key).FirstOrDefault(member => member.IsOfBoth) ?? members.Key);
            foreach (var member in members)
            {
                _objects[member] = shared;
            }
        }
    }

    // The two sides may have chosen different homes. If the home was removed, the first place left takes over.
    private Merged HomeOf(Merged value)
    {
        var first = value.Repeats is { } group && !_homes.TryAdd(group, value) ? _homes[group] : value;
        return first.Repeats is { } further && _homes.GetValueOrDefault(further) is { } second && second != value ? second : first;
    }

    private void WriteValue(Merged value)
    {
        if (_objects.GetValueOrDefault(value) is not { IsOpen: false } shared)
        {
            WriteContent(value);
            return;
        }

        shared.Places.Insert(value == shared.Home ? 0 : shared.Places.Count, _buffer.WrittenCount);
        shared.IsOpen = true;
        WriteContent(shared.Content);
        shared.IsOpen = false;
    }

    private void WriteContent(Merged value)
    {
        if (value.Children is not { } children)
        {
            _buffer.Write(value.Json.Span);
            return;
        }

        _buffer.Write(value.IsArray ? "["u8 : "{"u8);
        for (var i = 0; i < children.Count; i++)
        {
            _buffer.Write(i == 0 ? [] : ","u8);
            if (children[i].Name is { } name)
            {
                _buffer.Write([(byte)'"', .. JsonEncodedText.Encode(name).EncodedUtf8Bytes, .. "\":"u8]);
            }

            WriteValue(children[i].Value);
        }

        _buffer.Write(value.IsArray ? "]"u8 : "}"u8);
    }

    private sealed class SharedObject(Merged home, Merged content)
    {
        public Merged Home => home;

        public Merged Content => content;

        public List<int> Places { get; } = [];

        public bool IsOpen { get; set; }
    }
}
