using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StateStore.Generator.Parsing;

namespace StateStore.Generator.Diagnostics.Facts;

/// <summary>The names in a project's source, for rules that a setting made anywhere in it answers. They are collected on first use, once for all rules.</summary>
internal sealed class Mentions
{
    private static readonly ConditionalWeakTable<Compilation, Mentions> ByCompilation = new();

    private readonly Lazy<ILookup<string, SimpleNameSyntax>> _names;

    private Mentions(Compilation compilation) => _names = new(() => compilation.SyntaxTrees
        .Where(tree => !tree.IsStoreOutput())
        .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        .ToLookup(name => name.Identifier.ValueText));

    public static Mentions In(Compilation compilation) => ByCompilation.GetValue(compilation, static compilation => new(compilation));

    public IEnumerable<SimpleNameSyntax> Of(string name) => _names.Value[name];

    public bool HasAny(params string[] names) => names.Any(_names.Value.Contains);
}
