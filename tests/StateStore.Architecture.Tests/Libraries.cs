using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp;
using StateStore.Generator;

namespace StateStore.Architecture.Tests;

/// <summary>The shipped libraries, compiled from their sources so that each name can be traced to the file that declares it.</summary>
internal static class Libraries
{
    // Each may use those before it.
    private static readonly string[] PackageNames = ["Persistence", "Hosting", "DevTools", "Forms", "Blazor", "Testing"];

    private static readonly string[] ImplicitUsings = ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks"];

    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14);

    private static readonly MetadataReference[] Frameworks =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
           where !path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal)
           select MetadataReference.CreateFromFile(path),
    ];

    public static Compilation Runtime { get; } = WithGeneratedCode(Compile("StateStore.Runtime", []));

    public static IReadOnlyList<Compilation> Packages { get; } =
        PackageNames.Aggregate(new List<Compilation>(), (earlier, name) => [.. earlier, Compile($"StateStore.{name}", [Runtime, .. earlier])]);

    /// <summary>The runtime with more files in it, each with its path inside the project.</summary>
    public static Compilation RuntimeWith(params (string Path, string Text)[] files) => Runtime.AddSyntaxTrees(files.Select(file => Parse(file.Text, file.Path)));

    /// <summary>The files that a person wrote.</summary>
    public static IEnumerable<SyntaxTree> SourcesOf(Compilation library) => library.SyntaxTrees.Where(IsSource);

    public static bool IsSource(SyntaxTree file) => !file.FilePath.EndsWith(".g.cs", StringComparison.Ordinal);

    private static CSharpCompilation Compile(string name, Compilation[] dependencies)
    {
        var folder = Path.Combine(Repository.Root, "src", name);
        var project = XDocument.Load(Path.Combine(folder, $"{name}.csproj"));
        var settings = string.Concat(
        [
            .. ImplicitUsings.Concat(Items("Using")).Select(space => $"global using {space};"),
            .. Items("InternalsVisibleTo").Select(friend => $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"{friend}\")]"),
        ]);
        var sources = Repository.Files(folder, "*.cs").Select(path => Parse(File.ReadAllText(path), Path.GetRelativePath(folder, path).Replace('\\', '/')));
        return CSharpCompilation.Create(
            name,
            [Parse(settings, "Settings.g.cs"), .. sources],
            [.. Frameworks, .. dependencies.Select(dependency => dependency.ToMetadataReference())],
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, nullableContextOptions: NullableContextOptions.Enable));

        IEnumerable<string> Items(string kind) => project.Descendants(kind).Select(item => item.Attribute("Include")!.Value);
    }

    private static Compilation WithGeneratedCode(Compilation library)
    {
        CSharpGeneratorDriver.Create([new StoreGenerator().AsSourceGenerator()], parseOptions: Language).RunGeneratorsAndUpdateCompilation(library, out var whole, out _);
        return whole;
    }

    private static SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, Language, path);
}
