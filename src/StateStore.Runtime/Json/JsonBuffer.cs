using System.Buffers;

namespace StateStore;

/// <summary>Pooled memory for one document. It refuses to grow once it is past its limit.</summary>
internal sealed class JsonBuffer(int maxBytes) : IBufferWriter<byte>, IDisposable
{
    private byte[] _array = [];
    private int _count;

    public ReadOnlyMemory<byte> Written => _array.AsMemory(0, _count);

    public void Clear() => _count = 0;

    public void Advance(int count)
    {
        JsonInput.ThrowIfTooLarge((long)_count + count, maxBytes);
        _count += count;
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        var needed = (long)_count + Math.Max(sizeHint, 1);
        if (needed > _array.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent((int)Math.Min(Array.MaxLength, Math.Max(needed, Math.Max(4096, _array.Length * 2L))));
            Written.CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_array);
            _array = larger;
        }

        return _array.AsMemory(_count);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_array);
        (_array, _count) = ([], 0);
    }
}
