namespace StateStore.Analyzers.Tests.Staleness;

public class ObservablePropertyTests
{
    // What the MVVM Toolkit's generator makes of a field and of a partial property.
    private const string Properties = """
        int _zoom;
        [System.CodeDom.Compiler.GeneratedCode("CommunityToolkit.Mvvm.SourceGenerators.ObservablePropertyGenerator", "8.4.0.0")]
        public int Zoom { get => _zoom; set { _zoom = value; Changed(); } }
        [CommunityToolkit.Mvvm.ComponentModel.ObservableProperty] public partial int Page { get; set; }
        public partial int Page { get => field; set { field = value; Changed(); } }
        void Changed() { }
        """;

    [Theory]
    [InlineData("[Selector] int GetX() => {|STORE105:Zoom|} + {|STORE105:Page|};")]
    [InlineData("[Selector] int GetX() => Scale(); int Scale() => view.{|STORE105:Zoom|} * view.{|STORE105:Page|};")]
    [InlineData("IDisposable Open() => this.Watch(s => s.{|STORE105:Page|}, _ => { });")]
    public Task Reading_one_in_a_selector_is_reported_once(string members) => Check.Diagnostics(Store(members));

    [Theory]
    [InlineData("[Action] int Run() => Zoom + view.Page;")]
    [InlineData("[Selector] View GetX() { var made = new View { Zoom = 1 }; made.Page = made.Zoom; return made; }")]
    [InlineData("[Selector] string GetX() => nameof(Zoom);")]
    public Task Other_uses_are_fine(string members) => Check.Diagnostics(Store(members));

    private static string Store(string members) => $$"""
        partial class View { {{Properties}} }

        [Store] partial class Shop(View view)
        {
        {{Properties}}
        {{members}}
        }

        namespace CommunityToolkit.Mvvm.ComponentModel { class ObservablePropertyAttribute : Attribute; }
        """;
}
