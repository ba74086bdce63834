using Microsoft.CodeAnalysis;
using StateStore.Tests.Shared;

namespace StateStore.Analyzers.Tests.Bypasses;

public class IteratorActionTests
{
    [Fact]
    public Task An_iterator_is_reported_once() => Check.Diagnostics("""
        [Store]
        public partial class S
        {
            [Action] private IEnumerable<int> {|STORE206:Twice|}() { yield return 1; yield return 2; }
            [Action] private System.Collections.IEnumerator {|STORE206:Never|}() { yield break; }
        }
        """);

    [Fact]
    public Task An_async_iterator_is_an_error_instead() => Check.Diagnostics("""
        [Store]
        public partial class S
        {
            [Action] private async IAsyncEnumerable<int> {|STORE005:Stream|}() { await Task.Yield(); yield return 1; }
        }
        """);

    [Fact]
    public Task An_async_iterator_that_overrides_an_action_gets_one_diagnostic() => Check.Diagnostics("""
        [Store] public abstract partial class S { [Action] protected abstract IAsyncEnumerable<int> Stream(); }
        public class Unmarked : S { protected override async IAsyncEnumerable<int> {|STORE206:Stream|}() { yield return 1; } }
        [Store] public partial class Marked : S { [Action] protected override async IAsyncEnumerable<int> {|STORE005:Stream|}() { yield return 1; } }
        """);

    [Fact]
    public Task Other_iterators_are_left_alone() => Check.Diagnostics("""
        [Store]
        public partial class S
        {
            private IEnumerable<int> Plain() { yield return 1; }

            [Action]
            private IEnumerable<int> Collect()
            {
                return Local().ToList();
                IEnumerable<int> Local() { yield return 1; }
            }
        }
        """);

    [Fact]
    public async Task It_cannot_fail_a_build_that_treats_warnings_as_errors()
    {
        var source = TestCompiler.Compile("[Store] public partial class S { [Action] private IEnumerable<int> Go() { yield return 1; } }");
        var project = TestCompiler.Generate(source.WithOptions(source.Options.WithGeneralDiagnosticOption(ReportDiagnostic.Error)));

        Assert.Equal(DiagnosticSeverity.Info, Assert.Single(await Product.AnalyzeAsync(project.Compilation)).Severity);
    }
}
