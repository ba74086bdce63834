namespace StateStore.Docs.Tests;

public partial class ActionsPage : PageTest
{
    // <snippet declare>
    [Store]
    public partial class Account
    {
        public partial decimal Balance { get; private set; } = 100;

        /// <summary>Moves money to another account, and returns what is left.</summary>
        [Action]
        private decimal Pay(Account payee, decimal amount = 10)
        {
            payee.Balance += amount;
            Balance -= amount;
            return Balance >= 0 ? Balance : throw new InvalidOperationException("Not enough money.");
        }
    }
    // </snippet>

    [Fact]
    public void Rollback()
    {
        var (mine, yours) = (new Account(), new Account());
        using var watch = yours.Watch(a => a.Balance, balance => Console.WriteLine($"you have {balance}"));

        mine.Actions.Pay(yours);                        // you have 110
        try
        {
            mine.Actions.Pay(yours, 500);               // nothing is printed
        }
        catch (InvalidOperationException)
        {
            Console.WriteLine($"still {yours.Balance}"); // still 110
        }

        Console.Expect("you have 110", "still 110");
    }

    [Fact]
    public void Batch()
    {
        var (mine, yours) = (new Account(), new Account());
        using var watch = yours.Watch(a => a.Balance, balance => Console.WriteLine(balance));

        mine.GetScope().Batch(() =>
        {
            mine.Actions.Pay(yours);
            mine.Actions.Pay(yours);
        });

        Console.Expect("120");
    }
}
