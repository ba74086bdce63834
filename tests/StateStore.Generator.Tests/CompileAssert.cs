namespace StateStore.Generator.Tests;

internal static class CompileAssert
{
    public static GeneratedProject Clean(GeneratedProject project)
    {
        var problems = project.Problems();
        Assert.True(problems.Count == 0, string.Join('\n', problems));
        return project;
    }

    public static void NothingInGeneratedCode(GeneratedProject project, string source)
    {
        var problems = project.Problems().Where(project.IsInGeneratedCode).ToList();
        Assert.True(problems.Count == 0, $"{string.Join('\n', problems)}\n\n{source}");
    }
}
