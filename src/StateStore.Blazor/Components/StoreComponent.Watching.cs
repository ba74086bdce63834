using System.Runtime.CompilerServices;

namespace StateStore.Blazor;

// Listeners that belong to the component.
public abstract partial class StoreComponent
{
    private List<IDisposable>? _watchers;

    /// <summary>
    /// Calls the listener when the selected value changes, and then renders, until the component is removed.
    /// It runs on Blazor's dispatcher with the newest value, and its errors go to the nearest error boundary.
    /// </summary>
    /// <param name="select">Selects the value. It must not write state.</param>
    /// <param name="listener">Gets the new value.</param>
    /// <param name="comparer">Decides whether a new value is a change.</param>
    /// <param name="name">What error messages call it. The default is the source text of <paramref name="select"/>.</param>
    protected void Watch<T>(Func<T> select, Action<T> listener, IEqualityComparer<T>? comparer = null, [CallerArgumentExpression(nameof(select))] string? name = null)
    {
        ArgumentNullException.ThrowIfNull(listener);
        var context = ExecutionContext.Capture();
        StrongBox<T>? newest = null;
        if (!_isRemoved)
        {
            (_watchers ??= []).Add(Scope.Watch(select, OnChanged, comparer, name: name));
        }

        void OnChanged(T value)
        {
            if (Interlocked.Exchange(ref newest, new(value)) is null)
            {
                UserContext.Run(_tracker.Anchor?.Context ?? context, () => InvokeAsync(Call));
            }
        }

        void Call()
        {
            var value = Interlocked.Exchange(ref newest, null)!.Value!;
            try
            {
                if (!_isRemoved)
                {
                    listener(value);
                    _tracker.RequestRender();
                }
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }
    }

    private void StopWatching() => Interlocked.Exchange(ref _watchers, null)?.ForEach(watcher => watcher.Dispose());
}
