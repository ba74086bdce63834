using FluentValidation;

namespace StateStore.Tests;

/// <summary>The examples of the guide to forms.</summary>
public partial class FormsPage
{
    private readonly List<string> _printed = [];

    public interface ICustomerApi
    {
        Task<bool> IsTakenAsync(string name, CancellationToken cancel);

        Task<Dictionary<string, string[]>> SaveAsync(Customer customer, CancellationToken cancel);
    }

    private FormsPage Console => this;

    [Fact]
    public async Task Errors_are_known_and_then_shown()
    {
        var api = new Api();

        // <snippet errors>
        var customer = new Customer(api);
        Console.WriteLine(customer.Validation.IsValid);                 // False: there is no name
        Console.WriteLine(customer.Validation[nameof(Customer.Name)]);  // nothing yet

        await customer.Validation.ValidateAsync();
        Console.WriteLine(customer.Validation[nameof(Customer.Name)]);  // The Name field is required.
        // </snippet>

        Assert.Equal(["False", "", "The Name field is required."], _printed);
    }

    [Theory]
    [InlineData("Ann", true, null)]
    [InlineData("taken", false, "That name is taken.")]
    [InlineData("refused", false, "No, thanks.")]
    public async Task A_draft_is_committed_once_the_server_agrees(string name, bool isSaved, string? error)
    {
        var api = new Api();
        var customer = new Customer(api);

        // <snippet draft>
        using var draft = customer.CreateDraft();
        draft.Value.Name = name;                    // customer is untouched, and draft.IsDirty is true

        var saved = await draft.CommitAsync(async (sent, cancel) =>
        {
            var errors = await api.SaveAsync(sent, cancel);
            sent.Validation.AddErrors(errors);      // by name, or by a path such as "lines[2].quantity"
            return errors.Count == 0;
        });
        // </snippet>

        Assert.Equal((isSaved, isSaved ? name : "", error), (saved, customer.Name, draft.Validation["Name"]));
    }

    [Fact]
    public async Task A_FluentValidation_validator_follows_the_data_and_reaches_the_rows()
    {
        using var scope = new StoreScope();
        var supplier = scope.Create(() => new Supplier { Contacts = { new() { Name = "a" }, new() { Name = "b" } } });
        var row = supplier.Contacts[1];
        Assert.Equal(["Name: 'Name' must not be empty."], supplier.Validation.Errors.Texts());

        (supplier.Name, row.Name) = ("Acme", "");
        Assert.Same(row, Assert.Single(supplier.Validation.ShownErrors).Store);
        supplier.Contacts.Move(1, 0);
        Assert.Equal(("'Name' must not be empty.", false), (row.Validation["Name"], row.Validation.IsValid));
        row.Name = "c";

        Assert.True(row.Validation.IsValid && await supplier.Validation.ValidateAsync());
    }

    [Fact]
    public async Task An_async_FluentValidation_validator_runs_again_for_any_change()
    {
        using var scope = new StoreScope();
        var supplier = scope.Create(() => new CheckedSupplier { Contacts = { new() { Name = "a" } } });
        Assert.True(await supplier.Validation.ValidateAsync());

        supplier.Contacts[0].Name = "banned";

        Assert.False(await supplier.Validation.ValidateAsync());
        Assert.Same(supplier.Contacts[0], Assert.Single(supplier.Validation.Errors).Store);
    }

    private void WriteLine(object? line) => _printed.Add($"{line}");

    // <snippet customer>
    [Store(Validate = true)]
    public partial class Customer(ICustomerApi api)
    {
        [Required, StringLength(40)] public partial string Name { get; set; } = "";
        public partial DateOnly From { get; set; }
        public partial DateOnly To { get; set; }

        [Validates(nameof(To))]
        private string? EndsLater() => To < From ? "It must not end before it starts." : null;

        [Validates(nameof(Name), DebounceMs = 300)]
        private async Task<string?> IsFree(string name, CancellationToken cancel) =>
            await api.IsTakenAsync(name, cancel) ? "That name is taken." : null;
    }
    // </snippet>

    [Store(Validate = true)]
    private sealed partial class Supplier
    {
        // <snippet fluent>
        private static readonly SupplierValidator Rules = new();

        [Validates]
        private IEnumerable<ValidationResult> Check() =>
            Rules.Validate(this).Errors.Select(failure => new ValidationResult(failure.ErrorMessage, [failure.PropertyName]));
        // </snippet>

        public partial string Name { get; set; } = "";

        public partial StoreList<Guest> Contacts { get; } = [];
    }

    private sealed class SupplierValidator : AbstractValidator<Supplier>
    {
        public SupplierValidator()
        {
            RuleFor(supplier => supplier.Name).NotEmpty();
            RuleForEach(supplier => supplier.Contacts).ChildRules(contact => contact.RuleFor(guest => guest.Name).NotEmpty());
        }
    }

    [Store(Validate = true)]
    private sealed partial class CheckedSupplier
    {
        private static readonly InlineValidator<CheckedSupplier> Rules = new()
        {
            rules => rules.RuleForEach(supplier => supplier.Contacts).MustAsync((contact, _) => Task.FromResult(contact.Name != "banned")),
        };

        public partial StoreList<Guest> Contacts { get; } = [];

        [Validates]
        private async Task<IEnumerable<ValidationResult>> CheckAsync(CancellationToken cancel) =>
            (await Rules.ValidateAsync(this, cancel)).Errors.Select(failure => new ValidationResult(failure.ErrorMessage, [failure.PropertyName]));
    }

    private sealed class Api : ICustomerApi
    {
        public Task<bool> IsTakenAsync(string name, CancellationToken cancel) => Task.FromResult(name == "taken");

        public Task<Dictionary<string, string[]>> SaveAsync(Customer customer, CancellationToken cancel) =>
            Task.FromResult<Dictionary<string, string[]>>(customer.Name == "refused" ? new() { ["name"] = ["No, thanks."] } : []);
    }
}
