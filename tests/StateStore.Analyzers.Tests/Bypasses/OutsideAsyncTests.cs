namespace StateStore.Analyzers.Tests.Bypasses;

/// <summary>What an action may do only because it is in its transaction, it may not do in <c>OutsideAsync</c>.</summary>
public class OutsideAsyncTests
{
    [Fact]
    public Task Calling_the_base_action_there_is_a_direct_call_with_no_fix() => Check.NoFix("""
        [Store] partial class Shop { [Action] protected virtual Task Save() => Task.CompletedTask; }
        [Store] partial class Outlet : Shop { protected override Task Save() => this.OutsideAsync(() => base.{|STORE201:Save|}()); }
        """);

    [Fact]
    public Task An_array_that_the_action_assigned_is_no_longer_new_there() => Check.Diagnostics("""
        [Store] partial class Shop
        {
            public partial int[] Sizes { get; set; } = [];
            [Action] Task Fill() { Sizes = new int[2]; Sizes[0] = 1; return this.OutsideAsync(() => {|STORE104:Sizes[1]|} = 2); }
        }
        """);

    [Fact]
    public Task Blocking_on_it_is_still_blocking() => Check.Diagnostics("[Store] partial class Shop { [Action] void Run() => this.OutsideAsync(() => { }).{|STORE204:Wait|}(); }");
}
