using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace StateStore.Generator.Parsing;

/// <summary>Finds out whether a project is an ASP.NET Core app.</summary>
internal static class WebAppParser
{
    public const string JsonModifier = "StoreJsonModifier";

    private static readonly string[] Needed =
    [
        "Microsoft.AspNetCore.Hosting.IHostingStartup", "Microsoft.AspNetCore.Http.Json.JsonOptions", "Microsoft.AspNetCore.Mvc.JsonOptions", "StateStore." + JsonModifier,
    ];

    public static bool IsWebApp(Compilation compilation) =>
        compilation is CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp11, Options.OutputKind: OutputKind.ConsoleApplication or OutputKind.WindowsApplication }
        && Needed.All(name => compilation.GetTypeByMetadataName(name) is not null);
}
