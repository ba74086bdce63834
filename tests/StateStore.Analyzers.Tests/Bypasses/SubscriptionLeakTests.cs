namespace StateStore.Analyzers.Tests.Bypasses;

public class SubscriptionLeakTests
{
    private const string Cart = """
        [Store] partial class Cart { public partial int Count { get; set; } }
        class InjectAttribute : Attribute;

        """;

    [Theory]
    [InlineData("class View { View(Cart cart) => cart.{|STORE205:Watch|}(c => c.Count, n => Console.WriteLine(n)); }")]
    [InlineData("class View(Cart cart) { void Open() { cart.GetScope().{|STORE205:OnStoreCreated|}(_ => { }); } }")]
    [InlineData("class View { readonly Cart? _cart; View(Cart cart) => _cart = cart ?? throw new Exception(); void Open() => _cart?.{|STORE205:OnAction|}(_ => { }); }")]
    [InlineData("class View { [Inject] Cart Cart { get; set; } = null!; void Open() => Cart.{|STORE205:Watch|}(c => { }); }")]
    [InlineData("class View { void Show(Cart cart) => cart.{|STORE205:Watch|}(Draw); void Draw(Cart cart) { } }")]
    [InlineData("class View { static readonly Cart Shared = new(); void Open() => Shared.{|STORE205:Watch|}(c => ToString()); }")]
    [InlineData("class View(Cart cart) { void Open() => cart.GetScope().{|STORE205:Effect|}(() => Console.WriteLine(cart.Count)); }")]
    [InlineData("class View(StoreScope scope) { void Open() => scope.{|STORE205:Use|}((context, next) => next(context)); }")]
    public Task Dropping_a_subscription_to_a_given_store_is_reported(string code) => Check.Diagnostics(Cart + code);

    [Theory]
    [InlineData("class View(Cart cart) { IDisposable? _watch; void Open() { _watch = cart.Watch(c => { }); using var other = cart.Watch(c => { }); } }")]
    [InlineData("class View(Cart cart) { void Open() => _ = cart.Watch(c => { }); IDisposable Start() => cart.Watch(c => { }); }")]
    [InlineData("class View { void Open() { var cart = new Cart(); cart.Watch(c => ToString()); } }")]
    [InlineData("class View(StoreScope scope) { void Open() => scope.Create(() => new Cart()).Watch(c => ToString()); }")]
    [InlineData("class View { readonly Cart _a = new(), _b; View() { _b = new(); _a.Watch(c => ToString()); _b.Watch(c => ToString()); } }")]
    [InlineData("class View(StoreScope scope) { readonly Cart _own = new(); void Open() => scope.Effect(() => Console.WriteLine(_own.Count)); }")]
    [InlineData("class Startup { void Configure(StoreScope scope) => scope.Use((context, next) => next(context)); }")]
    [InlineData("class Program { static readonly Cart Shared = new(); static void Main() => Shared.Watch(c => { }); }")]
    [InlineData("[Store] partial class Shop { public partial Cart Cart { get; } = new(); Shop() { this.Watch(s => ToString()); Cart.Watch(c => ToString()); } }")]
    [InlineData("class Other { public IDisposable Watch() => null!; } class View(Other other) { void Open() => other.Watch(); }")]
    public Task Keeping_it_or_owning_the_store_is_fine(string code) => Check.Diagnostics(Cart + code);
}
