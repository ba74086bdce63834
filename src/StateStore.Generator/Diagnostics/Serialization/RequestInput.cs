using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Diagnostics.Facts;

namespace StateStore.Generator.Diagnostics.Serialization;

/// <summary>Where ASP.NET Core gets an endpoint's argument from.</summary>
internal static class RequestInput
{
    public const string Body = "FromBodyAttribute";

    private static readonly string[] Registrations = ["AddStore", "AddSingleton", "AddScoped", "AddTransient", "TryAddSingleton", "TryAddScoped", "TryAddTransient"];

    /// <returns>The name of the attribute that says so. A parameter with none is the body, unless it is a service, which gives null.</returns>
    public static string? SourceOf(IParameterSymbol parameter, Mentions mentions) =>
        parameter.GetAttributes().Select(attribute => attribute.AttributeClass?.Name).FirstOrDefault(name => name?.StartsWith("From", StringComparison.Ordinal) == true)
        ?? (mentions.Of(parameter.Type.Name).Any(name => name.Ancestors().OfType<InvocationExpressionSyntax>().Any(IsRegistration)) ? null : Body);

    private static bool IsRegistration(InvocationExpressionSyntax call) =>
        call.Expression is MemberAccessExpressionSyntax { Name.Identifier.ValueText: var name } && Registrations.Any(start => name.StartsWith(start, StringComparison.Ordinal));
}
