#!/usr/bin/env bash
# Checks that the packed analyzers report mistakes on the right lines of C# and Razor files, and that the packed fixes mend them.
source "$(dirname "$0")/common.sh"

enter_scratch_folder
use_packed_packages
mkdir Mistakes
cat >Mistakes/Mistakes.csproj <<'XML'
<Project Sdk="Microsoft.NET.Sdk.Razor">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
  </PropertyGroup>
  <ItemGroup>
    <FrameworkReference Include="Microsoft.AspNetCore.App" />
    <PackageReference Include="StateStore" Version="*" />
  </ItemGroup>
</Project>
XML

# Each line that ends in a comment with an id must get that diagnostic, and no other line may get any.
cat >Mistakes/Cart.cs <<'CS'
using StateStore;

namespace Mistakes;

[Store]
public partial class Cart
{
    public int Count { get; set; } // STORE101
    public partial List<string> Items { get; } = []; // STORE102

    [Action] public void Clear() => Items.Clear();
    [Action] public void Add(string item) => Items.Add(item);
    [Action] private void Checkout() => Clear(); // STORE201
    [Action(DebounceMs = 300)] private void Search() { } // STORE006

    public partial Address? ShipTo { get; set; }
    public string Save() => this.ToJson(new() { JsonContext = AppJson.Default }); // STORE301

    public IDisposable Log() => this.Watch(c => new { c.Items, c.Prices }, now => Console.WriteLine(now.Prices.Count)); // STORE113
    public partial StoreList<int> Prices { get; } = [];

    [Action] private async Task Announce(Microsoft.AspNetCore.Components.EventCallback done) => await done.InvokeAsync(); // STORE210
    [Action] private async Task Submit(Microsoft.AspNetCore.Components.Forms.EditContext form) => Count = form.Validate() ? 1 : 0; // STORE210
}

public record Address(string City);

[System.Text.Json.Serialization.JsonSerializable(typeof(int))]
public partial class AppJson : System.Text.Json.Serialization.JsonSerializerContext;
CS
cat >Mistakes/CartView.razor <<'RAZOR'
@using Microsoft.AspNetCore.Components.Web
@using StateStore
@inject Cart Cart

<button @onclick="Cart.Actions.Clear">Right</button>
<button @onclick="Cart.Clear">Wrong</button> @* STORE201 *@
<button @onclick='() => Cart.Add("tea")'>Wrong</button> @* STORE201 *@

@code {
    protected override void OnInitialized() => Cart.Watch(_ => StateHasChanged()); // STORE205
    private IDisposable WatchAge() => Cart.Watch(c => c.Prices.Count * DateTime.Now.Day, _ => { }); // STORE111
}
RAZOR

expect_marked_diagnostics() {
  dotnet build Mistakes >build.log || true
  diff -u \
    <(cd Mistakes && grep -Hno 'STORE[0-9]\+' "$@" | sort) \
    <(sed -nE 's|^(.*/)?([^/(]+)\(([0-9]+),[0-9,]+\): (warning\|error) ([A-Z]+[0-9]+).*|\2:\3:\5|p' build.log | sort -u) ||
    fail "The diagnostics differ from the comments: $(cat build.log)"
}

expect_marked_diagnostics Cart.cs CartView.razor
echo "The analyzers report every marked line."

dotnet format analyzers Mistakes --no-restore --diagnostics STORE006 STORE101 STORE102 STORE113 STORE201 STORE210 STORE301 --include Mistakes/Cart.cs
expect_marked_diagnostics CartView.razor
echo "The fixes leave the C# file clean."
