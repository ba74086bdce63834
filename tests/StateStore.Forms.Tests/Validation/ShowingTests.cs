namespace StateStore.Tests;

public partial class ShowingTests : ScopedTest
{
    [Fact]
    public void An_error_is_shown_once_its_property_was_edited_even_if_nobody_looked_before()
    {
        var booking = new Booking();

        booking.Name = "x";
        booking.Name = "";
        booking.From = 3;

        Assert.Equal(["Name: The Name field is required."], booking.Validation.ShownErrors.Texts());
        Assert.Equal(3, booking.Validation.Errors.Count);
    }

    [Fact]
    public async Task Validating_shows_all_errors_but_not_those_of_a_row_added_later()
    {
        var booking = Scope.Create(() => new Booking { Billing = new() });

        Assert.False(await booking.Validation.ValidateAsync());
        Assert.Equal(["no city"], booking.Billing!.Validation.ErrorsOf("City"));
        booking.Billing = new();

        Assert.Equal(["Name", "Guests"], booking.Validation.ShownErrors.Select(error => error.Property));
    }

    [Fact]
    public void Construction_is_no_edit()
    {
        Constructed[] stores = [new("") { Code = "" }, Scope.Create(() => new Constructed("") { Code = "" })];

        Assert.All(stores, store => Assert.Equal((3, 0), (store.Validation.Errors.Count, store.Validation.ShownErrors.Count)));
    }

    [Fact]
    public void The_first_edit_of_a_constructed_property_counts()
    {
        var store = Scope.Create(() => new Constructed("a") { Code = "a" });

        (store.Code, store.Name) = ("", "");

        Assert.Equal(["Code", "Name"], store.Validation.ShownErrors.Select(error => error.Property));
    }

    [Fact]
    public void A_load_and_a_rolled_back_write_are_no_edits()
    {
        var address = Scope.Create(() => new Address { City = "Oslo" });
        var seen = Record(() => address.Validation["City"]);

        RollBack(() => address.City = "");
        address.LoadJson("""{"city":""}""");

        Assert.Equal((false, 0), (address.Validation.IsValid, seen.Count));
    }

    [Fact]
    public void Changing_a_list_is_an_edit_of_its_property()
    {
        var booking = New<Booking>();
        Assert.Null(booking.Validation["Guests"]);

        booking.Guests.Add(new());
        booking.Guests.Clear();

        Assert.NotNull(booking.Validation["Guests"]);
    }

    [Fact]
    public void A_servers_error_goes_when_its_property_changes_and_stays_gone()
    {
        var booking = Scope.Create(() => Booking.Valid());
        booking.Validation.AddErrors(new Dictionary<string, string[]> { ["name"] = ["taken", "rude"], ["$.Guests[0].Age"] = ["young"] });
        Assert.Equal(["taken", "rude"], booking.Validation.ErrorsOf("Name"));

        booking.To = 1;
        RollBack(() =>
        {
            booking.Name = "Bo";
            Assert.Empty(booking.Validation.ErrorsOf("Name"));
        });
        Assert.Equal(3, booking.Validation.Errors.Count);
        booking.Name = "Bo";
        booking.Name = "Ann";

        Assert.Equal(["Age: young"], booking.Validation.Errors.Texts());
    }

    [Fact]
    public void A_server_can_answer_with_its_errors_in_the_form_that_a_client_adds()
    {
        var (server, client) = (Scope.Create(() => Booking.Valid("a", "b")), Scope.Create(() => Booking.Valid("a", "b")));
        (server.To, server.Guests[1].Age, server.Billing, client.Billing) = (-1, -1, new(), new() { City = "Oslo" });

        var answer = server.Validation.ToDictionary();
        client.Validation.AddErrors(answer);

        Assert.Equal(["To", "Guests[1].Age", "Billing.City"], answer.Keys);
        Assert.Equal(("too early", "bad age", "no city"), (client.Validation["To"], client.Guests[1].Validation["Age"], client.Billing.Validation["City"]));
        Assert.Equal("""{"Property":"To","Message":"too early"}""", System.Text.Json.JsonSerializer.Serialize(server.Validation.Errors[0]));
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("nothing.at[all]", "")]
    [InlineData("guests[7].age", "Guests")]
    [InlineData("Rooms[0]", "Rooms")]
    [InlineData("/billing/city", "Billing")]
    public void An_error_for_a_path_that_leads_nowhere_is_not_lost(string path, string property)
    {
        var booking = Scope.Create(() => Booking.Valid());

        booking.Validation.AddError(path, "refused");

        Assert.Equal(["refused"], booking.Validation.ErrorsOf(property));
    }

    [Fact]
    public async Task An_error_of_the_whole_goes_with_any_edit_or_the_next_attempt()
    {
        var booking = Scope.Create(() => Booking.Valid());

        booking.Validation.AddError("", "sold out");
        Assert.False(booking.Validation.IsValid);
        booking.Guests[0].Age = 3;
        Assert.True(booking.Validation.IsValid);

        booking.Validation.AddError("", "try later");
        Assert.True(await booking.Validation.ValidateAsync());
    }

    [Fact]
    public async Task Resetting_hides_what_was_shown_unless_it_is_rolled_back()
    {
        var booking = New<Booking>();
        booking.Guests.Add(new());
        booking.Name = "too long";
        booking.Validation.AddError("To", "closed");
        await booking.Validation.ValidateAsync();

        RollBack(booking.ResetState);
        Assert.Equal(2, booking.Validation.ShownErrors.Count);
        booking.ResetState();

        Assert.Equal((2, 0), (booking.Validation.Errors.Count, booking.Validation.ShownErrors.Count));
    }

    [Fact]
    public async Task Validating_runs_rules_again_that_read_something_other_than_state()
    {
        var form = Scope.Create(() => new Deadline(Clock) { Due = Clock.GetUtcNow() });
        Assert.True(form.Validation.IsValid);

        Clock.Advance(TimeSpan.FromDays(1));

        Assert.False(await form.Validation.ValidateAsync());
    }

    [Store(Validate = true)]
    private sealed partial class Constructed
    {
        public Constructed(string name) => (Name, Title) = (name, name);

        [Required]
        public required partial string Code { get; set; }

        [Required]
        public partial string Name { get; set; }

        [Required]
        public partial string Title { get; set; } = "none";
    }

    [Store(Validate = true)]
    private sealed partial class Deadline(TimeProvider clock)
    {
        public partial DateTimeOffset Due { get; set; }

        [Validates(nameof(Due))]
        private string? IsAhead() => Due < clock.GetUtcNow() ? "past" : null;
    }
}
