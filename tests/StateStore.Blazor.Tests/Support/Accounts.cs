using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;

namespace StateStore.Blazor.Tests.Support;

public sealed class Accounts(string? first) : AuthenticationStateProvider
{
    private Task<AuthenticationState> _state = Task.FromResult(StateOf(first));

    public static AuthenticationState StateOf(string? name) => new(new(name is null ? new() : new ClaimsIdentity([new(ClaimTypes.Name, name)], "Test")));

    public static async Task<string?> NameAsync(IServiceProvider services) =>
        (await services.GetRequiredService<AuthenticationStateProvider>().GetAuthenticationStateAsync()).User.Identity?.Name;

    public override Task<AuthenticationState> GetAuthenticationStateAsync() => _state;

    public void Announce(string? name) => Announce(Task.FromResult(StateOf(name)));

    public void Announce(Task<AuthenticationState> state) => NotifyAuthenticationStateChanged(_state = state);
}
