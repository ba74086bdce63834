using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator.Model;

namespace StateStore.Generator.Parsing;

internal static class StoreParser
{
    private static readonly SymbolDisplayFormat NamespaceFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.WithGlobalNamespaceStyle(SymbolDisplayGlobalNamespaceStyle.Omitted);

    public static StoreModel? Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellationToken)
    {
        var compilation = context.SemanticModel.Compilation;
        if (compilation is not CSharpCompilation { LanguageVersion: >= LanguageVersion.CSharp14 }
            || context.TargetSymbol is not INamedTypeSymbol store
            || !StoreRules.IsValid(store)
            || !IsFirstMarkedPart(context))
        {
            return null;
        }

        var properties = store.GetMembers().OfType<IPropertySymbol>().Where(PropertyParser.IsImplementable).ToList();
        var dispatcher = FacadeParser.Parse(store, FacadeKind.Actions);
        var status = FacadeParser.Parse(store, FacadeKind.ActionStatus);
        var commands = FacadeParser.Parse(store, FacadeKind.Commands);
        if (HiddenNames.FindCollisions(store, [dispatcher, status, commands]).Any())
        {
            return null;
        }

        var selectors = SelectorParser.Parse(store, properties, [dispatcher, status, commands], compilation, cancellationToken);
        var baseStore = StoreRules.FindBaseStore(store);
        var type = store.ToCode();
        var code = new UserCode(compilation, cancellationToken);
        var reset = ResetParser.Parse(store, properties.FindAll(StateRules.IsValidState), code);
        var validation = ValidationParser.Parse(store, code);

        return new StoreModel
        {
            FileName = GetFileName(store, type),
            Namespace = store.ContainingNamespace.IsGlobalNamespace ? null : store.ContainingNamespace.ToDisplayString(NamespaceFormat),
            Containers = store.SelfAndContainers().Skip(1).Reverse().Select(GetDeclaration).ToEquatableArray(),
            Declaration = GetDeclaration(store),
            Type = type,
            Name = StoreRules.GetOption(store, "Name") is { Length: > 0 } name ? name : store.Name,
            IsSealed = store.IsSealed,
            IsShapeObsolete = ObsoleteRules.AffectsShape(store, properties, compilation),
            BaseStore = baseStore?.ToCode(),
            BaseTypeArgumentCodecs = JsonParser.ParseBaseTypeArguments(store, baseStore, compilation),
            PropertyChanged = PropertyChangedParser.Parse(store, baseStore is not null, compilation),
            State = properties.Where(StateRules.IsValidState).Select(ParseState).ToEquatableArray(),
            InvalidProperties = properties
                .Where(property => !StateRules.IsValidState(property) && SelectorRules.FindMethod(property, compilation) is null)
                .Select(PropertyParser.Parse)
                .ToEquatableArray(),
            Selectors = selectors,
            Computed = ComputedParser.Parse(store, code),
            Reset = reset,
            Events = EventFieldParser.Parse(store, compilation),
            Validation = validation,
            Actions = ActionParser.Parse(store, compilation, cancellationToken),
            Middleware = MiddlewareParser.Parse(StoreRules.SelfAndPlainBases(store).Reverse(), store, compilation),
            Dispatcher = dispatcher,
            Status = status,
            Commands = commands,
        };

        StateModel ParseState(IPropertySymbol property)
        {
            var traits = reset.Properties.FirstOrDefault(known => !known.IsInherited && known.Name == property.Name)?.Traits;
            var isHandedIn = property.SetMethod is null && UserCode.IsStore(property.Type) && traits?.HasFlag(ResetTraits.Own) == false;
            return PropertyParser.ParseState(property, compilation) with
            {
                IsReference = isHandedIn || property.HasOrInherits(KnownTypes.ByReferenceAttribute),
                EditReport = validation is null ? EditReport.None : ValidationParser.EditReportOf(property, traits ?? ResetTraits.None, code),
                ReplacesReflection = validation is not null && property.GetAttributes().Any(AnnotationRules.UsesReflection),
            };
        }
    }

    // [Store] on two parts is the compiler's error to report. Adding the file twice would fail every store.
    public static bool IsFirstMarkedPart(GeneratorAttributeSyntaxContext context) =>
        context.TargetSymbol.FindAttribute(KnownTypes.StoreAttribute)?.ApplicationSyntaxReference is { } first
        && first.SyntaxTree == context.TargetNode.SyntaxTree
        && first.Span == context.Attributes[0].ApplicationSyntaxReference?.Span;

    private static string GetDeclaration(INamedTypeSymbol type)
    {
        var keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsValueType: true } => type.IsRecord ? "record struct" : "struct",
            _ => type.IsRecord ? "record" : "class",
        };
        var typeParameters = type.TypeParameters.Select(parameter => CSharpText.TypeIdentifier(parameter.Name)).InAngleBrackets();
        return $"partial {keyword} {CSharpText.TypeIdentifier(type.Name)}{typeParameters}";
    }

    // File names must differ by more than case. A hash of the full name ensures that and keeps paths short.
    private static string GetFileName(INamedTypeSymbol store, string fullName)
    {
        var hash = TextHash.Of(fullName);
        return $"{store.Name}.{hash.ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
    }
}
