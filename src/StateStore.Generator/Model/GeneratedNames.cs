namespace StateStore.Generator.Model;

/// <summary>The hidden members of a store. Derived stores in other assemblies rely on the protected ones.</summary>
internal static class GeneratedNames
{
    public const string Node = "__node";
    public const string Shape = "__Shape";
    public const string InheritableShape = "__InheritableShape";

    public const string Rules = "__Rules";
    public const string InheritableRules = "__InheritableRules";

    /// <summary>Hot reload tools name this constant as their reason to restart.</summary>
    public const string RestartKey = "__ChangesThatNeedARestart";

    /// <summary>The start of the name of a constant that stands for a member which hot reload can't remove.</summary>
    public const string MemberMark = "__Member";

    /// <summary>The field by which a facade, such as <c>Actions</c>, holds its store.</summary>
    public const string FacadeStore = "__store";

    /// <summary>The field that keeps the primary constructor's arguments for a reset.</summary>
    public const string Arguments = "__arguments";

    /// <summary>The method that evaluates a property's initializer again.</summary>
    public static string Initializer(string property) => "__Initial" + property;

    /// <summary>The field of the shape that describes a state property. The analyzers find a compiled store's state by it.</summary>
    public static string StateDescriptor(string property) => property + "State";

    /// <summary>The member of the shape that describes a computed property. It tells other assemblies that the getter has no side effects.</summary>
    public static string ComputedDescriptor(string property) => property + "Getter";

    /// <summary>The method by which Newtonsoft.Json and XmlSerializer ask whether to write a property.</summary>
    public static string ShouldSerialize(string property) => "ShouldSerialize" + property;

    /// <summary>The member that says whether an action's command can run.</summary>
    public static string Condition(string action) => "Can" + action;
}
