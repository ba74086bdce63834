namespace StateStore.Analyzers.Tests.Bypasses;

public class OwnedEffectTests
{
    [Theory]
    [InlineData("effect => { scope.Effect(() => Console.WriteLine(cart.Value)); }")]
    [InlineData("effect => Inner()", "void Inner() => scope.Effect(() => Console.WriteLine(cart.Value));")]
    [InlineData("Outer", "void Outer(EffectContext effect) => scope.Effect(() => Console.WriteLine(cart.Value));")]
    [InlineData("effect => effect.OnCleanup(cart.Watch(_ => { }))")]
    public Task What_an_effect_owns_is_no_leak(string body, string members = "") => Check.Diagnostics(View(body, members));

    [Theory]
    [InlineData("() => { scope.{|STORE205:Effect|}(() => Console.WriteLine(cart.Value)); }")]
    [InlineData("effect => { cart.{|STORE205:Watch|}(_ => { }); }")]
    [InlineData("effect => effect.OnCleanup(() => { scope.{|STORE205:Effect|}(() => Console.WriteLine(cart.Value)); })")]
    [InlineData("effect => { }", "void Other() => scope.{|STORE205:Effect|}(effect => Console.WriteLine(cart.Value));")]
    public Task What_it_does_not_own_is(string body, string members = "") => Check.Diagnostics(View(body, members));

    [Fact]
    public Task It_may_not_be_async() => Check.Diagnostics(View("{|STORE110:async effect => await Task.Delay(cart.Value)|}", ""));

    private static string View(string body, string members) => $$"""
        class View(StoreScope scope, StoreValue<int> cart)
        {
            IDisposable Open() => scope.Effect({{body}});
        {{members}}
        }
        """;
}
