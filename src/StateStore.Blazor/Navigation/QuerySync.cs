using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Web;
using Microsoft.AspNetCore.Components.Routing;

namespace StateStore.Blazor;

/// <summary>
/// Keeps the bound properties of one page in step with its URL. Taking a value from the URL never navigates, and neither does a page
/// that is not interactive, so there can be no loop.
/// </summary>
internal sealed class QuerySync
{
    private static readonly ConditionalWeakTable<StoreScope, QuerySync> ByScope = [];
    private static readonly ChangeOrigin Origin = new("URL");

    private readonly NavigationManager _navigation;
    private readonly StoreScope _scope;

    // On a server the browser confirms a navigation later, perhaps after further changes.
    private readonly List<string> _unconfirmed = [];
    private ImmutableArray<QueryBinding> _bindings = [];
    private ImmutableArray<(IStore Store, StorePersistence Saving)> _loading = [];
    private RenderQueue? _queue;
    private ExecutionContext? _context;

    private QuerySync(NavigationManager navigation, StoreScope scope)
    {
        (_navigation, _scope) = (navigation, scope);
        navigation.LocationChanged += OnLocationChanged;
        scope.OnDispose(() => navigation.LocationChanged -= OnLocationChanged);
    }

    /// <returns>Null in a scope that shows no page, such as an API request's.</returns>
    public static QuerySync? Of(IServiceProvider services, StoreScope scope)
    {
        try
        {
            return services.GetService<NavigationManager>() is { } navigation
                ? ByScope.GetOrAdd(scope, static (scope, navigation) => new(navigation, scope), navigation)
                : null;
        }
        catch (InvalidOperationException)
        {
            // Blazor has not given it a URL.
            return null;
        }
    }

    public void Add(QueryBinding binding)
    {
        Apply([binding], _navigation.Uri, isForced: true);
        ImmutableInterlocked.Update(ref _bindings, all => all.Add(binding));

        // The subscription ends with the scope.
        _ = _scope.Watch(binding.Read, _ => OnStateChanged(), name: $"the query parameter {binding.Name}");
    }

    /// <summary>Has the URL's values stand when the store's saved state arrives.</summary>
    public void OutlastLoad(IStore store)
    {
        if (store.GetPersistence() is { } saving)
        {
            ImmutableInterlocked.Update(ref _loading, all => all.Add((store, saving)));
            _ = _scope.Watch(() => saving.IsLoaded, _ => OnStateChanged(), immediately: true);
        }
    }

    /// <summary>Called on the dispatcher once the page has reached a screen.</summary>
    public void OnInteractive(RenderQueue queue)
    {
        (_context, _queue) = (ExecutionContext.Capture(), queue);

        // The user did nothing to bring these about, and Back must still leave the page.
        Navigate(mustReplace: true);
    }

    private void Apply(ImmutableArray<QueryBinding> bindings, string uri, bool isForced)
    {
        var query = HttpUtility.ParseQueryString(new Uri(uri).Query);
        _scope.Batch(Origin, () =>
        {
            foreach (var binding in bindings)
            {
                var text = query.GetValues(binding.Name)?[0];
                if (isForced || text != binding.SyncedWith)
                {
                    binding.Write(text);
                    (binding.Synced, binding.SyncedWith) = (binding.Read(), text);
                }
            }
        });
    }

    private void OnLocationChanged(object? sender, LocationChangedEventArgs change)
    {
        var own = _unconfirmed.FindIndex(uri => new Uri(uri) == new Uri(change.Location));
        _unconfirmed.RemoveRange(0, own < 0 ? _unconfirmed.Count : own + 1);
        if (own < 0)
        {
            Apply(_bindings, change.Location, isForced: false);
        }
    }

    /// <returns>Whether a store has been loaded since the last call.</returns>
    private bool WriteOverLoads() => !_loading.IsEmpty && _scope.Batch(Origin, () =>
    {
        var loaded = _loading.RemoveAll(each => !each.Saving.IsLoaded);
        ImmutableInterlocked.Update(ref _loading, all => all.RemoveRange(loaded));
        foreach (var binding in _bindings.Where(binding => binding.SyncedWith is not null && loaded.Any(each => ReferenceEquals(each.Store, binding.Store))))
        {
            binding.Write(binding.SyncedWith);
            binding.Synced = binding.Read();
        }

        return !loaded.IsEmpty;
    });

    private void OnStateChanged()
    {
        // The user did nothing to bring the saved values about, and Back must still leave the page.
        var mustReplace = WriteOverLoads();
        if (_queue?.Dispatcher is { } dispatcher)
        {
            // On the dispatcher this runs at once, and so comes before a navigation that the same event handler goes on to.
            UserContext.Run(_context, () => dispatcher.InvokeAsync(() => Navigate(mustReplace)));
        }
    }

    private void Navigate(bool mustReplace)
    {
        try
        {
            var values = _scope.Batch(() =>
            {
                mustReplace |= WriteOverLoads();
                return _bindings.Select(binding => (Binding: binding, Text: binding.Read())).ToList();
            });
            var changed = values.FindAll(value => value.Text != value.Binding.Synced);
            if (changed.Count == 0 || _scope.IsDisposed)
            {
                return;
            }

            Dictionary<string, object?> parameters = new(StringComparer.OrdinalIgnoreCase);
            foreach (var (binding, text) in values)
            {
                parameters[binding.Name] = binding.Synced = binding.SyncedWith = text;
            }

            var uri = _navigation.GetUriWithQueryParameters(parameters);
            _unconfirmed.Add(uri);
            _navigation.NavigateTo(uri, replace: mustReplace || changed.TrueForAll(value => value.Binding.ReplacesHistory));
        }
        catch (Exception error)
        {
            _scope.ReportInBackground(error);
        }
    }
}
