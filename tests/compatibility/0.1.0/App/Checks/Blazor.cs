using Compatibility.App.Components;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Compatibility.App.Checks;

internal static class Blazor
{
    public static async Task RunAsync()
    {
        await using var provider = new ServiceCollection().AddLogging().AddStore<Counter>().AddStore<Cart>().BuildServiceProvider();
        await using var scope = provider.CreateAsyncScope();
        var services = scope.ServiceProvider;
        await using var renderer = new HtmlRenderer(services, services.GetRequiredService<ILoggerFactory>());
        Counter? provided = null;
        var parameters = new Dictionary<string, object?> { [nameof(Page.OnProvided)] = (Counter counter) => { provided = counter; } };
        var page = await renderer.Dispatcher.InvokeAsync(() => renderer.RenderComponentAsync<Page>(ParameterView.FromDictionary(parameters)));
        var html = await ReadAsync();
        Console.WriteLine(html);

        await ShowAfter(() => services.GetRequiredService<Counter>().Actions.Add());
        await ShowAfter(() => provided!.Actions.Add(5));
        await ShowAfter(() => services.GetRequiredService<Cart>().Actions.Add("tea"));

        Task<string> ReadAsync() => renderer.Dispatcher.InvokeAsync(() => page.ToHtmlString().ReplaceLineEndings(""));

        // HtmlRenderer has no event for a render, so this queues reads behind it until one differs.
        async Task ShowAfter(Action write)
        {
            var before = html;
            write();
            while ((html = await ReadAsync()) == before)
            {
                await Task.Yield();
            }

            Console.WriteLine(html);
        }
    }
}
