using Microsoft.CodeAnalysis;

namespace StateStore.Generator.Parsing;

/// <summary>Recognises types and attributes by name, which is cheaper than resolving them in each compilation.</summary>
internal static class KnownTypes
{
    public const string StoreAttribute = "StateStore.StoreAttribute";
    public const string ActionAttribute = "StateStore.ActionAttribute";
    public const string SelectorAttribute = "StateStore.SelectorAttribute";
    public const string MiddlewareAttribute = "StateStore.MiddlewareAttribute";
    public const string SecretAttribute = "StateStore.SecretAttribute";
    public const string TransientAttribute = "StateStore.TransientAttribute";
    public const string ValidatesAttribute = "StateStore.Forms.ValidatesAttribute";
    public const string ByReferenceAttribute = "StateStore.Forms.ByReferenceAttribute";
    public const string ActionMiddleware = "StateStore.IActionMiddleware";
    public const string CancellationToken = "System.Threading.CancellationToken";
    public const string Task = "System.Threading.Tasks.Task";
    public const string ValueTask = "System.Threading.Tasks.ValueTask";
    public const string Parsable = "System.IParsable";
    public const string ObsoleteAttribute = "System.ObsoleteAttribute";
    public const string AllowNullAttribute = "System.Diagnostics.CodeAnalysis.AllowNullAttribute";
    public const string MaybeNullAttribute = "System.Diagnostics.CodeAnalysis.MaybeNullAttribute";
    public const string SetsRequiredMembersAttribute = "System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute";
    public const string DataMemberAttribute = "System.Runtime.Serialization.DataMemberAttribute";
    public const string OptionalAttribute = "System.Runtime.InteropServices.OptionalAttribute";
    public const string NotifyPropertyChanged = "System.ComponentModel.INotifyPropertyChanged";
    public const string PropertyChangedEventArgs = "System.ComponentModel.PropertyChangedEventArgs";
    public const string PropertyChangedEventHandler = "System.ComponentModel.PropertyChangedEventHandler";

    /// <summary>Whether the type has this dotted name, whatever its type arguments.</summary>
    public static bool IsNamed(this ITypeSymbol? type, string fullName)
    {
        var end = fullName.Length;
        for (ISymbol? part = type; part is not (null or INamespaceSymbol { IsGlobalNamespace: true }); part = part.ContainingSymbol)
        {
            if (end < 0)
            {
                return false;
            }

            var start = fullName.LastIndexOf('.', end - 1) + 1;
            if (!fullName.AsSpan(start, end - start).SequenceEqual(part.Name.AsSpan()))
            {
                return false;
            }

            end = start - 1;
        }

        return end < 0;
    }

    public static AttributeData? FindAttribute(this ISymbol symbol, string fullName)
    {
        foreach (var attribute in symbol.GetAttributes())
        {
            if (attribute.AttributeClass.IsNamed(fullName))
            {
                return attribute;
            }
        }

        return null;
    }

    public static bool HasAttribute(this ISymbol symbol, string fullName) => symbol.FindAttribute(fullName) is not null;

    public static bool HasOrInherits(this IPropertySymbol property, string attribute) => property.SelfAndOverridden().Any(declaration => declaration.HasAttribute(attribute));
}
