using Microsoft.CodeAnalysis.Testing;

namespace StateStore.Analyzers.Tests.Performance;

public class StaticTemplatesTests
{
    private const string Call = "{|STORE403:TrackTemplatesOf<Uri>|}();";

    [Theory]
    [InlineData($"static Page() => {Call}", "protected override void OnInitialized() => TrackTemplatesOf<Uri>();")]
    [InlineData($"static Page() {{ {Call} {Call} }}", "protected override void OnInitialized() { TrackTemplatesOf<Uri>(); TrackTemplatesOf<Uri>(); }")]
    public Task The_call_moves_to_OnInitialized(string members, string moved) => Run(members, moved);

    [Theory]
    [InlineData($"static Page() {{ {Call} Console.WriteLine(); }}")]
    [InlineData($"static Page() => {Call} protected override void OnInitialized() {{ }}")]
    public Task Other_code_is_not_moved_or_replaced(string members) => Run(members, members);

    private static string Page(string members) => $"public class Page : StateStore.Blazor.StoreComponent {{ {members} }}";

    private static Task Run(string members, string after) => new Check(Page(members))
    {
        FixedState = { Sources = { Page(after), Check.Usings }, MarkupHandling = MarkupMode.Allow },
        CodeFixTestBehaviors = members == after ? CodeFixTestBehaviors.SkipFixAllCheck : CodeFixTestBehaviors.None,
        SolutionTransforms = { (solution, project) => solution.AddMetadataReferences(project, BlazorProject.References) },
    }.RunAsync();
}
