namespace StateStore.Writer;

[Store]
internal sealed partial class Ledger
{
    public partial int Generation { get; private set; }

    public partial StoreList<string> Rows { get; } = [];

    public string RowText => $"{Generation}".PadRight(5000, '.');

    /// <summary>Prints what it loaded, then the number of each generation once it is flushed. The first line is: generation, whole rows, error.</summary>
    public static async Task KeepSavingAsync(string folder)
    {
        var ledger = new Ledger();
        await using var saving = await ledger.PersistAsync(new FileStorage(folder), new PersistOptions { Key = "ledger" });
        Console.WriteLine($"{ledger.Generation},{ledger.Rows.Count(row => row == ledger.RowText)},{saving.LastError?.Failure}");

        // It ends by itself if the test that should kill it has gone.
        for (var i = 0; i < 10_000; i++)
        {
            ledger.Actions.Advance();
            await saving.FlushAsync();
            Console.WriteLine(ledger.Generation);
        }
    }

    [Action]
    private void Advance()
    {
        Generation++;
        Rows.Clear();
        Rows.AddRange(Enumerable.Repeat(RowText, 100));
    }
}
