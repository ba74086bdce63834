// <snippet test>
using StateStore.Testing;

namespace Groceries.Tests;

public class GroceryTests
{
    [Fact]
    public void Add_trims_names_and_skips_blanks()
    {
        using var test = new StoreTest();
        var list = test.Create(() => new ShoppingList());
        test.Ignore(() => new ShoppingItem().Id);       // it is random

        test.Expect(() => list.Actions.Add(" Tea, "), () => list.Items.Add(new ShoppingItem { Name = "Tea" }));
    }

    [Fact]
    public void Offers_arrive_after_a_second()
    {
        using var test = new StoreTest();
        var offers = test.Create(() => new Offers(new Shop(test.Clock)));

        test.ExpectNoChange(() => offers.Actions.Load());
        test.Expect(() => test.Advance(TimeSpan.FromSeconds(1)), () => offers.Names.AddRange(["Apples", "Coffee"]));
    }
}
// </snippet>
