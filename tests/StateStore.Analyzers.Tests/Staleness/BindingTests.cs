namespace StateStore.Analyzers.Tests.Staleness;

public class BindingTests
{
    private const string Calling = "public string {|STORE114:Label|} => format(Count);";

    [Fact]
    public Task A_getter_that_the_store_does_not_run_becomes_a_selector() => Desktop.Fix(Store(Calling), Store("[Selector] private string GetLabel() => format(Count);"));

    [Fact]
    public Task One_with_attributes_stays_declared() => Desktop.Fix(
        Store($"[System.ComponentModel.Browsable(false)] {Calling}"),
        Store("[System.ComponentModel.Browsable(false)] [Selector] public partial string Label { get; }\n\n    private string GetLabel() => format(Count);"));

    [Fact]
    public Task It_is_silent_in_a_project_without_xaml() => Check.Diagnostics(Store("public string Label => format(Count);"));

    [Theory]
    [InlineData("public string Label => $\"{Count}\";")]
    [InlineData("public string Label => Twice.ToString(); [Selector] private int GetTwice() => Count * 2; public int Sum => Count + Twice;")]
    [InlineData("public bool IsBusy => Count > 0 && ActionStatus.Load.IsPending; [Action] private Task Load() => Task.CompletedTask;")]
    [InlineData("public string Label => format(1);")]
    [InlineData("private string Label => format(Count);")]
    [InlineData("private string? _label; public string Label => _label ??= format(Count);")]
    [InlineData("public string Label => format(Count); public string Changed => nameof(Label);")]
    public Task Getters_that_are_announced_or_need_not_be(string members) => Desktop.Diagnostics(Store(members));

    [Theory]
    [InlineData("{|STORE114:PropertyChanged|}", "")]
    [InlineData("PropertyChanged", "private void OnPropertyChanged(PropertyChangedEventArgs args) => _handlers?.Invoke(this, args);")]
    public Task An_event_with_accessors_needs_a_method_that_raises_it(string name, string method) => Desktop.Diagnostics($$"""
        using System.ComponentModel;

        [Store]
        public partial class Cart : INotifyPropertyChanged
        {
            private PropertyChangedEventHandler? _handlers;
            public event PropertyChangedEventHandler? {{name}} { add => _handlers += value; remove => _handlers -= value; }
            public partial int Count { get; set; }
            {{method}}
        }
        """);

    private static string Store(string members) => $$"""
        [Store]
        public partial class Cart(Func<int, string> format)
        {
            public partial int Count { get; set; }
            {{members}}
        }
        """;
}
