using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;

namespace Orders.Client;

/// <summary>Two accounts with no password, to show what a change of user does. Anyone can be either, so it protects nothing.</summary>
public sealed class DemoAccounts : AuthenticationStateProvider
{
    public const string Buyer = "buyer";
    public const string Manager = "manager";

    private Task<AuthenticationState> _state = StateOf(Buyer);

    public override Task<AuthenticationState> GetAuthenticationStateAsync() => _state;

    public void SwitchTo(string account) => NotifyAuthenticationStateChanged(_state = StateOf(account));

    private static Task<AuthenticationState> StateOf(string account) =>
        Task.FromResult(new AuthenticationState(new(new ClaimsIdentity([new(ClaimTypes.Name, account), new(ClaimTypes.Role, account)], "Demo"))));
}
