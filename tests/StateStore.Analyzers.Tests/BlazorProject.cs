using Microsoft.AspNetCore.Components;
using Microsoft.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using StateStore.Blazor;

namespace StateStore.Analyzers.Tests;

/// <summary>An app on the real Blazor and StateStore packages.</summary>
internal static class BlazorProject
{
    private const string Server = "public static class Server { public static void AddInteractiveServerComponents(this object services) { } }";

    public static MetadataReference[] References { get; } =
    [
        .. new[] { typeof(ComponentBase), typeof(StoreComponent), typeof(StoreServiceExtensions), typeof(IServiceCollection) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
        StandIn.Compile(Server),
    ];

    public static Task Check(string startUp, string declarations, OutputKind kind = OutputKind.ConsoleApplication) => new Check($$"""
        using Microsoft.AspNetCore.Components;
        using Microsoft.AspNetCore.Components.Rendering;
        using Microsoft.Extensions.DependencyInjection;
        using StateStore.Blazor;

        static class Program
        {
            static void Main()
            {
                var services = new ServiceCollection();
                {{startUp}}
            }
        }

        {{declarations}}
        """)
    {
        TestState = { OutputKind = kind },
        SolutionTransforms = { (solution, project) => solution.AddMetadataReferences(project, References) },
    }.RunAsync();
}
