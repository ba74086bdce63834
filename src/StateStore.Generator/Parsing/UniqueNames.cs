using System.Globalization;
using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Hands out names, numbering those that are already in use.</summary>
internal sealed class UniqueNames
{
    private readonly HashSet<string> _claimed = [];

    public static string FirstFree(string name, Func<string, bool> isTaken)
    {
        var candidate = name;
        for (var number = 2; isTaken(candidate); number++)
        {
            candidate = name + number.ToString(CultureInfo.InvariantCulture);
        }

        return candidate;
    }

    public string Claim(string name) => FirstFree(name, candidate => !_claimed.Add(candidate));

    /// <summary>The descriptor of a generic method is a class, which can't share a name with one of its type parameters.</summary>
    public string ClaimDescriptor(string name, IMethodSymbol method) =>
        FirstFree(name, candidate => method.TypeParameters.Any(parameter => parameter.Name == candidate) || !_claimed.Add(candidate));
}
