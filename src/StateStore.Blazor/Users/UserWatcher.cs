using System.Runtime.CompilerServices;
using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using StateStore.Hosting;

namespace StateStore.Blazor;

/// <summary>Tells the stores of a circuit or browser tab who is signed in.</summary>
internal sealed class UserWatcher
{
    private static readonly ConditionalWeakTable<ContainerScope, UserWatcher> ByScope = [];

    private readonly AuthenticationStateProvider _provider;
    private readonly ScopeUser _user;
    private Task<AuthenticationState>? _newest;

    private UserWatcher(AuthenticationStateProvider provider, ContainerScope owner)
    {
        // Not before, so that an app with PersistPerUser and no pages doesn't pay for resets. A store that is older is reset from a copy.
        StoreResets.Enable();
        (_provider, _user) = (provider, owner.User);
        provider.AuthenticationStateChanged += OnChanged;
        owner.Scope.OnDispose(() => provider.AuthenticationStateChanged -= OnChanged);
    }

    /// <summary>Begins to watch, unless that has been done. The earlier, the fewer components hear of a new user before the stores do.</summary>
    /// <returns>Null if the app has no users, or no store that follows them.</returns>
    public static UserWatcher? Start(IServiceProvider services) =>
        services.GetService<StoreHost>() is { } host && Array.Exists(host.Registrations, registration => registration.FollowsUser)
        && ContainerScope.Of(services) is { IsRoot: false } owner && services.GetService<AuthenticationStateProvider>() is { } provider
            ? ByScope.GetOrAdd(owner, static (owner, provider) => new(provider, owner), provider)
            : null;

    /// <summary>Finds out who is there now, unless the provider has already said.</summary>
    public void Ask()
    {
        try
        {
            if (_newest is null)
            {
                OnChanged(_provider.GetAuthenticationStateAsync());
            }
        }
        catch (InvalidOperationException)
        {
            // The server's provider has no answer outside a request or circuit.
        }
    }

    private static UserIdentity IdentityOf(ClaimsPrincipal user) => user.Identities.Any(identity => identity.IsAuthenticated)
        ? new(IsSignedIn: true, (user.FindFirst(ClaimTypes.NameIdentifier) ?? user.FindFirst("sub"))?.Value, user.Identity?.Name)
        : UserIdentity.Nobody;

    private void OnChanged(Task<AuthenticationState> state)
    {
        Volatile.Write(ref _newest, state);
        if (!state.IsCompleted)
        {
            _user.BeginChange();
        }

        _ = SetWhenKnownAsync(state);
    }

    private async Task SetWhenKnownAsync(Task<AuthenticationState> state)
    {
        await ((Task)state).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (Volatile.Read(ref _newest) == state)
        {
            _user.Set(state.IsCompletedSuccessfully ? IdentityOf(state.Result.User) : UserIdentity.Nobody);
        }
    }
}
