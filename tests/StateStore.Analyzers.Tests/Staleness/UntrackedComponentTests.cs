using Microsoft.CodeAnalysis;

namespace StateStore.Analyzers.Tests.Staleness;

public class UntrackedComponentTests
{
    private const string Interactive = "services.AddInteractiveServerComponents(); ";
    private const string Untracked = Interactive + "services.AddStateStore();";

    [Theory]
    [InlineData("b.AddContent(0, Cart.{|STORE122:Count|}); b.AddContent(1, Cart.Total);")]
    [InlineData("b.AddContent(0, Cart.{|STORE122:Total|});")]
    [InlineData("b.OpenComponent<LayoutView>(0); b.AddAttribute(1, \"ChildContent\", (RenderFragment)(c => c.AddContent(2, Cart.{|STORE122:Count|})));")]
    [InlineData("b.OpenComponent<Observe>(0); b.AddAttribute(1, \"ChildContent\", (RenderFragment)(c => c.AddContent(2, Cart.Count)));")]
    [InlineData("b.AddAttribute(0, \"onclick\", EventCallback.Factory.Create(this, () => Console.WriteLine(Cart.Count)));")]
    [InlineData("b.AddContent(0, nameof(Cart.Count));")]
    public Task Only_a_read_in_the_components_own_render_counts(string markup) => BlazorProject.Check(Untracked, Page(markup));

    [Theory]
    [InlineData(Interactive + "services.AddStateStore(o => o.TrackAllComponents());", "ComponentBase", "")]
    [InlineData("services.AddStateStore();", "ComponentBase", "")]
    [InlineData(Interactive, "ComponentBase", "")]
    [InlineData(Untracked, "StoreComponent", "")]
    [InlineData(Untracked, "StoreLayoutComponent", "")]
    [InlineData(Untracked, "ComponentBase", "void Refresh() => StateHasChanged();")]
    public Task It_is_silent_where_something_may_render_the_component_or_nothing_is_interactive(string startUp, string baseClass, string members) =>
        BlazorProject.Check(startUp, Page("b.AddContent(0, Cart.Count);", baseClass, members));

    [Fact]
    public Task A_class_library_leaves_it_to_the_app() => BlazorProject.Check(Untracked, Page("b.AddContent(0, Cart.Count);"), OutputKind.DynamicallyLinkedLibrary);

    private static string Page(string markup, string baseClass = "ComponentBase", string members = "") => $$"""
        [Store] public partial class Cart { public partial int Count { get; set; } [Selector] private int GetTotal() => Count; }

        public class Page : {{baseClass}}
        {
            [Inject] public Cart Cart { get; set; } = null!;
            protected override void BuildRenderTree(RenderTreeBuilder b) { {{markup}} }
            {{members}}
        }
        """;
}
