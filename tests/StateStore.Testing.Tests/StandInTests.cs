namespace StateStore.Testing.Tests;

/// <summary>A real store in the place of a mock, in a test of the code that uses it.</summary>
public sealed partial class StandInTests
{
    [Fact]
    public async Task Middleware_answers_and_the_test_sees_the_calls()
    {
        // <snippet stand-in>
        using var test = new StoreTest();
        var wallet = test.Create(() => new Wallet(bank: null!));    // no action will reach the bank
        test.Set(() => wallet.Balance, 50);
        wallet.Use((call, _) =>
        {
            call.Result = "receipt-1";      // in place of the action, since next is not called
            return default;
        });

        var message = await new Checkout(wallet).Buy(price: 20);

        Assert.Equal("Paid: receipt-1", message);
        Assert.Equal(20, test.Actions.Single(call => call.ActionName == "Pay").Arguments["amount"]);
        // </snippet>
        Assert.Equal(50, wallet.Balance);
    }

    [Fact]
    public async Task Middleware_can_fail_an_action()
    {
        using var test = new StoreTest();
        var wallet = test.Create(() => new Wallet(bank: null!));
        test.Set(() => wallet.Balance, 50);
        wallet.Use((_, _) => throw new HttpRequestException());

        Assert.Equal("Try again", await new Checkout(wallet).Buy(price: 20));
        Assert.IsType<HttpRequestException>(wallet.ActionStatus.Pay.Error);
    }

    [Fact]
    public async Task Middleware_can_keep_an_action_pending()
    {
        using var test = new StoreTest();
        var wallet = test.Create(() => new Wallet(bank: null!));
        var reply = new TaskCompletionSource();
        wallet.Use(async (_, _) => await reply.Task);

        var paying = test.Run(() => wallet.Actions.Pay(1));
        Assert.True(wallet.ActionStatus.Pay.IsPending);
        test.Run(reply.SetResult);

        Assert.Null(await paying);
        Assert.False(wallet.ActionStatus.Pay.IsPending);
    }

    [Fact]
    public async Task Selectors_follow_the_state_that_was_set()
    {
        using var test = new StoreTest();
        var wallet = test.Create(() => new Wallet(bank: null!));
        test.Set(() => wallet.Balance, 5);

        Assert.Equal("Too dear", await new Checkout(wallet).Buy(price: 20));
        Assert.Empty(test.Actions);
    }

    [Store]
    private sealed partial class Wallet(Func<int, Task<string>> bank)
    {
        public partial int Balance { get; private set; }

        [Selector] private bool GetCovers(int price) => Balance >= price;

        [Action]
        private async Task<string> Pay(int amount)
        {
            Balance -= amount;
            return await bank(amount);
        }
    }

    private sealed class Checkout(Wallet wallet)
    {
        public async Task<string> Buy(int price)
        {
            try
            {
                return wallet.Covers(price) ? $"Paid: {await wallet.Actions.Pay(price)}" : "Too dear";
            }
            catch (HttpRequestException)
            {
                return "Try again";
            }
        }
    }
}
