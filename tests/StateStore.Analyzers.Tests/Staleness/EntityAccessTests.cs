using Microsoft.CodeAnalysis;
using Microsoft.EntityFrameworkCore;

namespace StateStore.Analyzers.Tests.Staleness;

public class EntityAccessTests
{
    private const string Remedy = "UsePropertyAccessMode(PropertyAccessMode.PreferFieldDuringConstruction);";

    public static MetadataReference EntityFramework { get; } = MetadataReference.CreateFromFile(typeof(DbContext).Assembly.Location);

    [Fact]
    public Task The_fix_adds_OnModelCreating() => Run(
        Source("{|STORE121:Db|}", "public DbSet<Order> Orders => Set<Order>();"),
        Source("Db", $$"""
            public DbSet<Order> Orders => Set<Order>();

                protected override void OnModelCreating(ModelBuilder modelBuilder)
                {
                    base.OnModelCreating(modelBuilder);
                    modelBuilder.{{Remedy}}
                }
            """));

    [Fact]
    public Task The_fix_extends_OnModelCreating() => Run(
        Source("{|STORE121:Db|}", "protected override void OnModelCreating(ModelBuilder model) { model.Entity<Order>(); }"),
        Source("Db", $"protected override void OnModelCreating(ModelBuilder model) {{ model.{Remedy} model.Entity<Order>(); }}"));

    [Fact]
    public Task Choosing_fields_is_no_remedy() =>
        Run(Source("{|STORE121:Db|}", "protected override void OnModelCreating(ModelBuilder model) => model.Entity<Order>().UsePropertyAccessMode(PropertyAccessMode.Field);"));

    [Theory]
    [InlineData("public DbSet<Plain> Rows => Set<Plain>();")]
    [InlineData("public List<Order> Drafts { get; } = [];")]
    [InlineData("protected override void OnModelCreating(ModelBuilder model) => model.Entity<Order>().UsePropertyAccessMode(PropertyAccessMode.Property);")]
    public Task A_context_that_writes_no_stores_fields(string member) => Run(Source("Db", member));

    private static string Source(string name, string member) => $$"""
        using Microsoft.EntityFrameworkCore;

        [Store] public partial class Order { public partial int Id { get; set; } }
        public class Plain { public int Id { get; set; } }

        public class {{name}} : DbContext
        {
            {{member}}
        }
        """;

    private static Task Run(string source, string? fixedSource = null)
    {
        var check = new Check(source);
        check.TestState.AdditionalReferences.Add(EntityFramework);
        if (fixedSource is not null)
        {
            check.FixedState.Sources.Add(fixedSource);
            check.FixedState.Sources.Add(Check.Usings);
        }

        return check.RunAsync();
    }
}
