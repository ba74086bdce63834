using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

/// <summary>Writes the members of a validated store, and the class that lists its rules.</summary>
internal static class ValidationEmitter
{
    public const string Forwarding = Services + ".ValidatedStore";

    public const string NeedsNoReflection =
        "[global::System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(\"Trimming\", \"IL2026\", Justification = \"Generated code reads the members.\")]";

    private const string Services = "global::StateStore.Forms.CompilerServices";
    private const string Validation = "global::StateStore.Forms.StoreValidation";
    private const string ErrorInfo = "global::System.ComponentModel.INotifyDataErrorInfo";
    private const string RuleSet = Services + ".RuleSet";

    public static string Interfaces(StoreModel store) =>
        store.Validation is { } validation ? $", {Services}.IValidatedStore{(validation.ImplementsErrorInfo ? ", " + ErrorInfo : "")}" : "";

    public static void Write(SourceWriter writer, StoreModel store)
    {
        if (store.Validation is not { } validation)
        {
            return;
        }

        if (validation.PropertyName is { } name)
        {
            writer.Separate();
            writer.Line("/// <summary>The errors of this store, and of the stores inside it.</summary>");
            writer.Line(Code.NotSerialized);
            writer.Line($"public {Validation} {CSharpText.Identifier(name)} => {Validation}.Of(this);");
        }

        writer.Separate();
        writer.Line($"{RuleSet} {Services}.IValidatedStore.Rules => {Rules}.Instance;");
        if (!store.IsSealed)
        {
            writer.Separate();
            writer.Line(Code.Hidden);
            writer.Line($"protected static {(validation.ValidatedBase is null ? "" : "new ")}{RuleSet} {InheritableRules} => {Rules}.Instance;");
        }

        if (validation.ImplementsErrorInfo)
        {
            WriteErrorInfo(writer);
        }

        WriteInputs(writer, validation);
        WriteRules(writer, store, validation);
    }

    private static void WriteErrorInfo(SourceWriter writer)
    {
        writer.Separate();
        writer.Line($"bool {ErrorInfo}.HasErrors => {Forwarding}.HasErrors(this);");
        writer.Line($"global::System.Collections.IEnumerable {ErrorInfo}.GetErrors(string? propertyName) => {Forwarding}.GetErrors(this, propertyName);");
        writer.Separate();
        writer.Open($"event global::System.EventHandler<global::System.ComponentModel.DataErrorsChangedEventArgs>? {ErrorInfo}.ErrorsChanged");
        writer.Line($"add => {Forwarding}.AddErrorsChanged(this, value);");
        writer.Line($"remove => {Forwarding}.RemoveErrorsChanged(this, value);");
        writer.Close();
    }

    // Only an instance member can name a parameter of the primary constructor.
    private static void WriteInputs(SourceWriter writer, ValidationModel validation)
    {
        foreach (var (rule, index) in validation.Rules.Select((rule, index) => (rule, index)).Where(each => each.rule.DebounceMs is not null))
        {
            writer.Separate();
            writer.Line(Code.Obsolete);
            writer.Line($"private global::System.Func<object?>[] __InputsOfRule{index}() => [{rule.Inputs.Select(input => "() => " + input).CommaSeparated()}];");
        }
    }

    private static void WriteRules(SourceWriter writer, StoreModel store, ValidationModel validation)
    {
        writer.Separate();
        writer.Line(Code.Generated);
        writer.Line(Code.NotUserCode);

        // So that it may name any member.
        writer.Line(Code.Obsolete);
        writer.Open($"private static class {Rules}");
        writer.Line($"public static readonly {RuleSet} Instance = Describe();");
        writer.Separate();
        writer.Line(NeedsNoReflection);
        writer.Open($"private static {RuleSet} Describe()");
        writer.Line($"var rules = new {RuleSet}({(validation.ValidatedBase is null ? "null" : $"{validation.ValidatedBase}.{InheritableRules}")});");
        foreach (var (name, reportsEdits, annotations) in validation.Properties)
        {
            WriteCall(writer, $"rules.Property(\"{name}\", static store => (({store.Type})store).{CSharpText.Identifier(name)}, reportsEdits: {Text(reportsEdits)}, ", annotations);
        }

        if (validation.Class is not { DisplayName: null, Attributes.Count: 0 })
        {
            WriteCall(writer, "rules.Class(", validation.Class);
        }

        foreach (var (rule, index) in validation.Rules.Select((rule, index) => (rule, index)))
        {
            var subject = $"[{rule.Properties.Select(CSharpText.Quote).CommaSeparated()}], mayNameOthers: {Text(rule.MayNameOthers)}";
            writer.Line(rule.DebounceMs is { } debounce
                ? $"rules.AsyncMethod({subject}, {debounce}, static async (store, cancel) => await {rule.Call}, static store => (({store.Type})store).__InputsOfRule{index}());"
                : $"rules.Method({subject}, static store => {rule.Call});");
        }

        writer.Line("return rules;");
        writer.Close();
        writer.Close();
    }

    private static void WriteCall(SourceWriter writer, string start, AnnotationsModel annotations)
    {
        start += $"displayName: {(annotations.DisplayName is null ? "null" : "static () => " + annotations.DisplayName)}";
        if (annotations.Attributes.Count == 0)
        {
            writer.Line(start + ");");
            return;
        }

        writer.Line(start + ",");
        writer.Line("[");
        foreach (var (creation, isLocalized, count, check) in annotations.Attributes)
        {
            string?[] options = [isLocalized ? "IsLocalized = true" : null, count is null ? null : "Count = static store => " + count, check is null ? null : "Check = static (store, context) => " + check];
            writer.IndentedLine($"new(static () => {creation}){Code.Initializer(options)},");
        }

        writer.Line("]);");
    }

    private static string Text(bool value) => value ? "true" : "false";
}
