namespace StateStore.Generator.Emit;

/// <summary>Names and attributes that generated code uses throughout.</summary>
internal static class Code
{
    public const string Services = "global::StateStore.CompilerServices";
    public const string StoreNode = Services + ".StoreNode";
    public const string StoreShape = Services + ".StoreShape";
    public const string StoreCommands = Services + ".StoreCommands";
    public const string NotifyPropertyChanged = "global::System.ComponentModel.INotifyPropertyChanged";
    public const string PropertyChangedEvent = $"event global::System.ComponentModel.PropertyChangedEventHandler? {NotifyPropertyChanged}.PropertyChanged";
    public const string GeneratedStore = Services + ".IGeneratedStore";
    public const string Hidden = "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";
    public const string NoFrame = "[global::System.Diagnostics.StackTraceHidden]";
    public const string NotUserCode = "[global::System.Diagnostics.DebuggerNonUserCode, global::System.Diagnostics.StackTraceHidden]";
    public const string Obsolete = "[global::System.Obsolete]";
    public const string NotWritten = "[global::System.Text.Json.Serialization.JsonIgnore(Condition = global::System.Text.Json.Serialization.JsonIgnoreCondition.WhenWriting)]";
    public const string NotSerialized = "[global::System.Text.Json.Serialization.JsonIgnore, global::System.Runtime.Serialization.IgnoreDataMember]";

    public static string Generated { get; } =
        $"[global::System.CodeDom.Compiler.GeneratedCode(\"StateStore.Generator\", \"{typeof(Code).Assembly.GetName().Version}\")]";

    public static string UnsafeAccessor(string kind, string name) =>
        $"[global::System.Runtime.CompilerServices.UnsafeAccessor(global::System.Runtime.CompilerServices.UnsafeAccessorKind.{kind}, Name = \"{name}\")]";

    /// <summary>An object initializer with its leading space, or nothing when no member is set.</summary>
    public static string Initializer(IEnumerable<string?> members) =>
        string.Join(", ", members.OfType<string>()) is { Length: > 0 } list ? $" {{ {list} }}" : "";

    /// <summary>A <c>dynamic</c> argument would make the whole call late-bound, so it is passed as an object.</summary>
    public static string StaticallyTyped(string type, string value) => IsDynamic(type) ? $"(object){value}" : value;

    public static string StaticType(string type) => IsDynamic(type) ? "object?" : type;

    private static bool IsDynamic(string type) => type is "dynamic" or "dynamic?";
}
