using System.Collections;

namespace StateStore;

/// <summary>An ordered list of middleware, outermost first. It can be changed from any thread; an action under way keeps the list it began with.</summary>
public sealed class MiddlewareList : IReadOnlyList<IActionMiddleware>
{
    private readonly Lock _sync = new();
    private volatile IActionMiddleware[] _items = [];

    internal MiddlewareList()
    {
    }

    /// <inheritdoc/>
    public int Count => _items.Length;

    internal IActionMiddleware[] Items => _items;

    /// <inheritdoc/>
    public IActionMiddleware this[int index] => ((IReadOnlyList<IActionMiddleware>)_items)[index];

    /// <summary>Adds a middleware inside those already there.</summary>
    public void Add(IActionMiddleware middleware)
    {
        lock (_sync)
        {
            Insert(_items.Length, middleware);
        }
    }

    /// <summary>Inserts a middleware. Index zero is the outermost.</summary>
    public void Insert(int index, IActionMiddleware middleware)
    {
        ArgumentNullException.ThrowIfNull(middleware);
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        lock (_sync)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThan(index, _items.Length);
            _items = [.. _items.AsSpan(0, index), middleware, .. _items.AsSpan(index)];
        }
    }

    /// <summary>Removes a middleware. If it is in the list twice, the inner one goes.</summary>
    /// <returns>Whether it was there.</returns>
    public bool Remove(IActionMiddleware middleware)
    {
        lock (_sync)
        {
            var index = Array.FindLastIndex(_items, item => item == middleware);
            if (index >= 0)
            {
                _items = [.. _items.AsSpan(0, index), .. _items.AsSpan(index + 1)];
            }

            return index >= 0;
        }
    }

    /// <summary>The position of a middleware, or -1.</summary>
    public int IndexOf(IActionMiddleware middleware) => Array.FindIndex(_items, item => item == middleware);

    /// <inheritdoc/>
    public IEnumerator<IActionMiddleware> GetEnumerator() => ((IEnumerable<IActionMiddleware>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal IDisposable Use(IActionMiddleware middleware)
    {
        Add(middleware);
        return new Subscription(() => Remove(middleware));
    }
}
