using System.Collections.Immutable;

namespace StateStore.Docs.Tests;

public partial class StatePage : PageTest
{
    // <snippet declare>
    public record Address(string Street, string City);

    [Store]
    public partial class Line
    {
        public required partial string Product { get; init; }
        public partial int Quantity { get; set; } = 1;
    }

    [Store]
    public partial class Order
    {
        public partial string Note { get; set; } = "";                // anyone may write it
        public partial bool IsSent { get; private set; }              // only the store's own code
        public partial Address? ShipTo { get; set; }                  // a value: replace it to change it
        public partial ImmutableArray<string> Coupons { get; set; } = [];
        public partial StoreList<Line> Lines { get; } = [];           // tracked, like the stores in it
        public partial StoreDictionary<string, decimal> Prices { get; } = [];
    }
    // </snippet>

    [Fact]
    public void Collections()
    {
        // <snippet collections>
        var order = new Order();
        using var tea = order.Watch(o => o.Prices.ContainsKey("tea"), has => Console.WriteLine($"tea: {has}"));
        using var lines = order.Watch(o => o.Lines, _ => Console.WriteLine("lines changed"));

        order.Prices["milk"] = 1.20m;                   // nothing: another key
        order.Prices["tea"] = 3.50m;                    // tea: True
        order.Lines.Add(new Line { Product = "tea" });  // lines changed
        order.Lines[0].Quantity++;                      // lines changed
        // </snippet>

        Console.Expect("tea: True", "lines changed", "lines changed");
    }

    [Fact]
    public void Ready_made()
    {
        var clicks = new StoreValue<int>(0);
        clicks.Value = 5;
        clicks.Update(count => count + 1);              // read and write in one transaction

        var total = new ReducerStore<int, string>(0, (state, word) => state + word.Length);
        total.Dispatch("milk");

        Assert.Equal((6, 4), (clicks.Value, total.State));
    }

    // <snippet hooks>
    [Store]
    public partial class Player
    {
        public partial int Volume { get; set; } = 5;
        public partial bool IsMuted { get; private set; }

        private static partial int CoerceVolume(int value) => Math.Clamp(value, 0, 11);

        partial void OnVolumeChanged(int oldValue, int newValue) => IsMuted = newValue == 0;
    }
    // </snippet>

    [Fact]
    public void Hooks()
    {
        var player = new Player { Volume = -4 };

        Assert.Equal((0, true), (player.Volume, player.IsMuted));
    }

    // <snippet reset>
    [Store]
    public partial class Session
    {
        public partial Guid Id { get; } = Guid.NewGuid();
        [Secret] public partial string? Token { get; set; }
        public partial StoreList<string> Recent { get; } = [];

        [Action] private void SignOut() => this.ResetState();     // a new Id, no token, an empty list
    }
    // </snippet>

    [Fact]
    public void Reset()
    {
        var session = new Session { Token = "secret", Recent = { "inbox" } };
        var id = session.Id;

        session.Actions.SignOut();

        Assert.Equal((false, null, 0), (session.Id == id, session.Token, session.Recent.Count));
    }
}
