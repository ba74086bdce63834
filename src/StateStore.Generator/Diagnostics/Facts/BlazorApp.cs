using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>What the start-up code of an app that uses StateStore.Blazor says. A class library leaves all of that to its app.</summary>
internal sealed class BlazorApp(Mentions mentions)
{
    /// <summary>Whether it is interactive and sets StateStore up itself, without tracking every component.</summary>
    public bool LeavesComponentsUntracked =>
        mentions.HasAny("AddStateStore")
        && !mentions.HasAny("TrackAllComponents")
        && mentions.HasAny("AddInteractiveServerComponents", "AddServerSideBlazor", "WebAssemblyHostBuilder", "AddMauiBlazorWebView", "AddWpfBlazorWebView", "AddWindowsFormsBlazorWebView");

    /// <summary>Whether it prerenders pages, or is the WebAssembly side of an app that does. A standalone one names its root components.</summary>
    public bool HandsStateOver =>
        mentions.HasAny("AddInteractiveServerComponents", "AddInteractiveWebAssemblyComponents") || (mentions.HasAny("WebAssemblyHostBuilder") && !mentions.HasAny("RootComponents"));

    public static BlazorApp? Of(Compilation compilation) =>
        compilation.Options.OutputKind != OutputKind.DynamicallyLinkedLibrary && compilation.GetTypeByMetadataName("StateStore.Blazor.StoreComponent") is not null ? new(Mentions.In(compilation)) : null;
}
