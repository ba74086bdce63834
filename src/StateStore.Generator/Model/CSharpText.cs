using Microsoft.CodeAnalysis.CSharp;

namespace StateStore.Generator.Model;

/// <summary>Turns names and text into C# source.</summary>
internal static class CSharpText
{
    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>Contextual keywords such as <c>record</c> also need escaping where they name a type.</summary>
    public static string TypeIdentifier(string name) => SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? Identifier(name) : "@" + name;

    public static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    public static string CommaSeparated(this IEnumerable<string> items) => string.Join(", ", items);

    /// <summary>A type parameter or argument list, or nothing when there are none.</summary>
    public static string InAngleBrackets(this IEnumerable<string> items) => items.CommaSeparated() is { Length: > 0 } list ? $"<{list}>" : "";
}
