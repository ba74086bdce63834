namespace StateStore.Docs.Tests;

public partial class ScopesPage : PageTest
{
    [Fact]
    public async Task Create_and_find()
    {
        // <snippet create>
        using var app = new StoreScope { OnError = error => Console.WriteLine(error) };
        using var session = new StoreScope(parent: app);

        var settings = app.Create(() => new Settings());
        var cart = session.Create(() => new Cart());
        var wishes = session.Create(() => new Cart(), key: "wishes");
        // </snippet>

        Console.WriteLine(string.Join(", ", session.Stores));           // Cart, Cart[wishes], Settings
        Settings fromParent = session.Stores.Get<Settings>();
        IStore? byName = session.Stores.Find("Cart", key: "wishes");
        session.Stores.Remove(wishes);

        using var watch = cart.Watch(c => c.Items, items => Console.WriteLine(items));

        await session.BatchAsync(async () =>
        {
            cart.Items = 1;
            await Task.Yield();
            cart.Items = 2;
        });                                                             // watchers hear only of 2
        await session.WhenIdleAsync();

        Assert.Equal((settings, wishes), (fromParent, byName));
        Console.Expect("Cart, Cart[wishes], Settings", "2");
    }

    [Store]
    public partial class Settings
    {
        public partial bool IsDark { get; set; }
    }

    [Store]
    public partial class Cart
    {
        public partial int Items { get; set; }
    }
}
