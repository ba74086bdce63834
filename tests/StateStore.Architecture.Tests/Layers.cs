namespace StateStore.Architecture.Tests;

/// <summary>The runtime's top folders. Each may use only itself and those before it.</summary>
internal static class Layers
{
    public static readonly string[] Names = ["Kernel", "State", "Actions", "Json", "Features", "Api"];

    /// <returns>The position of the file's layer, or -1.</returns>
    public static int Of(string file) => Array.IndexOf(Names, file.Split('/')[0]);

    /// <summary>The uses of something from a later layer, or from another feature.</summary>
    public static IEnumerable<Use> WrongWay(IEnumerable<Use> uses) =>
        uses.Where(use => FilesOf(use.Symbol) is [_, ..] declaring && !declaring.Exists(file => MayUse(use.File, file)));

    // A partial type can be used wherever one of its parts can. Each member counts for the file it is in.
    private static List<string> FilesOf(ISymbol symbol) =>
        [.. symbol.DeclaringSyntaxReferences.Select(reference => reference.SyntaxTree).Where(Libraries.IsSource).Select(file => file.FilePath)];

    private static bool MayUse(string user, string used) =>
        Of(used) < Of(user) || (Of(used) == Of(user) && (user.Split('/') is not ["Features", var feature, ..] || used.Split('/')[1] == feature));
}
