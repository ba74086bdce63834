namespace StateStore.DevTools.Tests.Support;

[Store]
public sealed partial class Account(string pin = "")
{
    public partial string Name { get; set; } = "";

    [Secret]
    public partial string Pin { get; set; } = pin;
}

[Store]
public sealed partial class Bank
{
    public partial long Total { get; set; }

    public partial StoreList<Account> Accounts { get; } = [];

    [Secret]
    public partial string Token { get; set; } = "";

    /// <summary>No JSON context knows its type.</summary>
    [Transient]
    public partial Opaque? Extra { get; set; }

    [Action]
    private void Deposit(long amount) => Total += amount >= 0 ? amount : throw new InvalidOperationException("Negative.");

    [Action]
    private void Open(string name, [Secret] string pin) => Accounts.Add(new(pin.Length == 4 ? pin : throw new FormatException($"Bad pin {pin}.")) { Name = name });

    [Action]
    private void Do(Action body) => body();

    [Action(Concurrency = Concurrency.Latest)]
    private async Task Transfer(long amount, Task approval)
    {
        Total -= amount;
        await approval;
        Total += 2 * amount;
    }

    [Action(Concurrency = Concurrency.Latest)]
    private async Task Rename(Account account, Task<string> name) => account.Name = await name;
}

public sealed record Opaque(int Number);
