using Starter.App_1.Stores;
using StateStore.Testing;
using Xunit;

namespace Starter.App_1.Tests;

public sealed class ShoppingListStoreTests : IDisposable
{
    private readonly StoreTest _test = new();
    private readonly ShoppingListStore _list;

    public ShoppingListStoreTests()
    {
        _list = _test.Create(() => new ShoppingListStore
        {
            Items = { new ShoppingItem { Name = "Tea", Bought = true }, new ShoppingItem { Name = "Jam" } },
        });
        _test.Ignore(() => new ShoppingItem().Id);
    }

    public void Dispose() => _test.Dispose();

    [Fact]
    public void Adding_trims_the_name_and_empties_the_box()
    {
        _list.NewName = " Milk ";

        // The second argument describes the changes. Any other change fails the test.
        _test.Expect(_list.Actions.Add, () =>
        {
            _list.Items.Add(new ShoppingItem { Name = "Milk" });
            _list.NewName = "";
        });
        Assert.Equal(2, _list.Remaining);
    }

    [Fact]
    public void A_blank_name_adds_nothing()
    {
        _list.NewName = " ";

        _test.ExpectNoChange(_list.Actions.Add);
    }

    [Fact]
    public void Clearing_keeps_what_is_still_to_buy() => _test.Expect(_list.Actions.ClearBought, () => _list.Items.RemoveAt(0));
}
