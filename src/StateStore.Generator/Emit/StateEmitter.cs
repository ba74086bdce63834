using StateStore.Generator.Model;
using static StateStore.Generator.Model.GeneratedNames;

namespace StateStore.Generator.Emit;

internal static class StateEmitter
{
    private const string Traits = Code.Services + ".StateTraits";
    private const string Unsupported = "throw new global::System.NotSupportedException()";

    // The compiler reports unset state (CS9264) only if it finds that the getter would warn about a null field (CS8604).
    private const string UnsetStateWarnings = "CS8604, CS9264";

    public static string DescriptorName(StateModel state) => StateDescriptor(state.Property.Name);

    public static void WriteProperties(SourceWriter writer, StoreModel store)
    {
        foreach (var state in store.State)
        {
            WriteState(writer, state);
            WriteShouldSerialize(writer, state);
            HookEmitter.WriteDeclarations(writer, state);
        }

        // An analyzer reports these. Implementing them spares the user a second error for each.
        foreach (var property in store.InvalidProperties)
        {
            writer.Separate();
            WriteProperty(writer, property, property.CanHaveField ? "field" : Unsupported, property.CanHaveField ? "field = value" : Unsupported);
        }
    }

    public static void WriteProperty(SourceWriter writer, PropertyModel property, string get, string? set, bool callsUserCode = false)
    {
        var attribute = callsUserCode ? Code.NoFrame + " " : "";
        writer.Open($"{property.Modifiers} {property.Type} {CSharpText.Identifier(property.Name)}");
        if (property.Getter is not null)
        {
            writer.Line($"{attribute}{property.Getter} => {get};");
        }

        if (property.Setter is not null)
        {
            writer.Line($"{attribute}{property.Setter} => {set};");
        }

        writer.Close();
    }

    public static void WriteDescriptor(SourceWriter writer, StoreModel store, StateModel state)
    {
        var (name, type) = (state.Property.Name, state.Property.Type);
        writer.Separate();
        writer.Line($"public static readonly {Code.Services}.StateProperty<{type}> {DescriptorName(state)} =");
        writer.IndentedLine($"new(\"{name}\", {GetTraits(state)}, static store => ref {name}Field(({store.Type})store));");
        writer.Line(Code.UnsafeAccessor("Field", $"<{name}>k__BackingField"));
        writer.Line($"private static extern ref {type} {name}Field({store.Type} store);");
        HookEmitter.WriteDescriptor(writer, store, state);
    }

    private static void WriteState(SourceWriter writer, StateModel state)
    {
        var type = state.Property.Type;
        var descriptor = $"{Shape}.{DescriptorName(state)}";
        var value = Code.StaticallyTyped(type, "value");
        writer.Separate();
        if (state.WarnsIfUnset)
        {
            writer.Line($"#pragma warning restore {UnsetStateWarnings}");
        }

        if (state.Concealment.HasAttribute)
        {
            writer.Line(Code.NotWritten);
        }

        if (state.ReplacesReflection)
        {
            writer.Line(ValidationEmitter.NeedsNoReflection);
        }

        WriteProperty(
            writer,
            state.Property,
            $"{Code.StoreNode}.IsTracking ? {Node}.ReadTracked<{type}>(this, {descriptor}, in field) : {Node}.Read<{type}>(this, in field)",
            !state.HasHooks ? $"{Node}.Write<{type}>(this, {descriptor}, ref field, {value})" : $"{Shape}.{HookEmitter.DescriptorName(state)}.Assign(this, {value})",
            callsUserCode: state.HasHooks);
        if (state.WarnsIfUnset)
        {
            writer.Line($"#pragma warning disable {UnsetStateWarnings}");
        }
    }

    private static void WriteShouldSerialize(SourceWriter writer, StateModel state)
    {
        if (state.Concealment.HasMethod)
        {
            writer.Separate();
            writer.Line("/// <summary>Tells Newtonsoft.Json and XmlSerializer to leave the secret out.</summary>");
            writer.Line(Code.Hidden);
            writer.Line($"public bool {ShouldSerialize(state.Property.Name)}() => false;");
        }
    }

    private static string GetTraits(StateModel state)
    {
        string?[] traits =
        [
            state.IsTransient ? Traits + ".Transient" : null,
            state.IsSecret ? Traits + ".Secret" : null,
            state.HasPublicSetter ? Traits + ".PublicSetter" : null,
            state.Property.Setter is null ? Traits + ".GetOnly" : null,
            state.IsReference ? Traits + ".Reference" : null,
        ];
        return string.Join(" | ", traits.OfType<string>().DefaultIfEmpty(Traits + ".None"));
    }
}
