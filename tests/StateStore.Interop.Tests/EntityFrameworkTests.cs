using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace StateStore.Interop.Tests;

public sealed partial class EntityFrameworkTests : IDisposable
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");
    private readonly Ledger _db;

    public EntityFrameworkTests()
    {
        _connection.Open();
        _db = Open();
        _db.Database.EnsureCreated();
    }

    public void Dispose()
    {
        _db.Dispose();
        _connection.Dispose();
    }

    [Fact]
    public void A_generated_key_and_a_reload_reach_selectors_and_watchers()
    {
        var invoice = new Invoice { Title = "Tea" };
        List<string> labels = [];
        using var watch = invoice.Watch(store => store.Label, labels.Add);

        _db.Add(invoice);
        _db.SaveChanges();
        _db.Invoices.ExecuteUpdate(row => row.SetProperty(store => store.Title, "Coffee"));
        _db.Entry(invoice).Reload();

        Assert.Equal(["1 Tea", "1 Coffee"], labels);
    }

    [Fact]
    public void Secrets_and_rows_are_stored_and_a_query_runs_no_hook()
    {
        _db.Add(new Invoice { Title = "Tea", Iban = "NO93", Charges = { new() { Amount = 3 }, new() { Amount = 4 } } });
        _db.SaveChanges();
        using var other = Open();

        var invoice = other.Invoices.Include(store => store.Charges).Single();

        Assert.Equal(("NO93", 7, 0), (invoice.Iban, invoice.Total, invoice.Edits));
    }

    private Ledger Open() => new(new DbContextOptionsBuilder().UseSqlite(_connection).Options);

    // <snippet context>
    public class Ledger(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Invoice> Invoices => Set<Invoice>();

        protected override void OnModelCreating(ModelBuilder modelBuilder) =>
            modelBuilder.UsePropertyAccessMode(PropertyAccessMode.PreferFieldDuringConstruction);
    }
    // </snippet>

    [Store]
    public sealed partial class Invoice
    {
        public partial int Id { get; private set; }
        public partial string Title { get; set; } = "";
        [Secret] public partial string? Iban { get; set; }
        public partial StoreList<Charge> Charges { get; } = [];
        internal partial int Edits { get; set; }

        [Selector] private string GetLabel() => $"{Id} {Title}";

        [Selector] private int GetTotal() => Charges.Sum(charge => charge.Amount);

        partial void OnTitleChanged(string value) => Edits++;
    }

    [Store]
    public sealed partial class Charge
    {
        public partial int Id { get; set; }
        public partial int Amount { get; set; }
    }
}
