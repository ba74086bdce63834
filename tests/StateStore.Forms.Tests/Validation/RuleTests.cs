namespace StateStore.Tests;

public partial class RuleTests : ScopedTest
{
    [Fact]
    public void Errors_are_known_from_the_start()
    {
        var booking = New<Booking>();

        Assert.False(booking.Validation.IsValid);
        Assert.Equal(["Name", "Guests"], booking.Validation.Errors.Select(error => error.Property));
        Assert.Empty(booking.Validation.ShownErrors);
    }

    [Fact]
    public void A_rule_runs_again_for_what_it_read_and_for_nothing_else()
    {
        var counted = New<Counted>();
        var seen = Record(() => counted.Validation.IsValid);

        counted.Other = 1;
        Assert.Equal(1, counted.Runs[0]);
        counted.Limit.Value = -1;

        Assert.Equal([false], seen);
        Assert.Equal(2, counted.Runs[0]);
    }

    [Fact]
    public void Errors_are_current_in_any_listener_and_inside_a_transaction()
    {
        var booking = Scope.Create(() => Booking.Valid());
        List<string?> seen = [];
        _ = booking.Watch(b => b.To, _ => seen.Add(booking.Validation["To"]));

        booking.To = -1;
        RollBack(() =>
        {
            booking.To = 4;
            Assert.True(booking.Validation.IsValid);
        });

        Assert.Equal(["too early"], seen);
        Assert.False(booking.Validation.IsValid);
    }

    [Fact]
    public void Nested_stores_and_rows_count_towards_their_holder_while_it_holds_them()
    {
        var booking = Scope.Create(() => Booking.Valid("a", "b"));
        var (seen, row) = (Record(() => booking.Validation.IsValid), booking.Guests[1]);

        row.Age = 200;
        booking.Guests.Remove(row);
        booking.Billing = new();
        booking.Billing.City = "Oslo";
        row.Age = 300;

        Assert.Equal([false, true, false, true], seen);
    }

    [Fact]
    public void An_error_follows_a_row_that_moves()
    {
        var booking = Scope.Create(() => Booking.Valid("a", "b", "c"));
        var row = booking.Guests[0];
        row.Age = 200;
        booking.Validation.AddError("guests[0].name", "unknown");

        booking.Guests.Move(0, 2);

        Assert.Equal(["Age: bad age", "Name: unknown"], booking.Validation.ShownErrors.Texts());
        Assert.All(booking.Validation.Errors, error => Assert.Same(row, error.Store));
        Assert.True(booking.Guests[0].Validation.IsValid);
    }

    [Fact]
    public void Stores_that_are_only_referred_to_dont_count()
    {
        var booking = Scope.Create(() => Booking.Valid("a", "b"));
        booking.Referrer = new() { Age = 200 };
        booking.Guests[0].Booking = booking;
        Assert.True(booking.Validation.IsValid);

        booking.Guests[1].Age = 200;

        Assert.Equal((false, true), (booking.Validation.IsValid, booking.Guests[0].Validation.IsValid));
    }

    [Fact]
    public void Any_store_gathers_the_errors_of_those_inside_it()
    {
        var holder = Value(new Address());

        Assert.Equal(["City: no city"], StoreValidation.Of(holder).Errors.Texts());
    }

    [Fact]
    public async Task A_rule_that_throws_is_no_pass_and_is_reported()
    {
        var reported = new TaskCompletionSource<Exception>();
        Scope.OnError = error => reported.TrySetResult(error);
        var shapes = New<Shapes>();

        shapes.Divisor = 0;

        var error = Assert.Single(shapes.Validation.ShownErrors);
        Assert.Equal(("Divisor", "This could not be checked."), (error.Property, error.Message));
        Assert.Same(error.Exception, Assert.IsType<DivideByZeroException>(await reported.Task.WaitAsync(Threads.Patience)));
        shapes.Divisor = 1;
        Assert.True(shapes.Validation.IsValid);
    }

    [Fact]
    public void Rules_come_in_several_shapes()
    {
        var shapes = New<Shapes>();

        shapes.Low = 11;

        Assert.Equal(["Low: reversed", "High: reversed", "Sum: large", ": first", ": second", "High: named"], shapes.Validation.Errors.Texts());
        Assert.Equal(["Low: reversed", "Sum: large", ": first", ": second"], shapes.Validation.ShownErrors.Texts());
    }

    [Fact]
    public void A_derived_store_has_its_bases_rules_and_its_own()
    {
        var derived = New<Derived<int>>();

        Assert.Equal(["Code: code", "Plain: plain", "Title: own title", "Title: overridden", "Item: item"], derived.Checks.Errors.Texts());
        Assert.Same(derived.Checks, derived.Validation);
    }

    [Fact]
    public void A_store_that_joins_a_scope_later_takes_its_validation_along()
    {
        var guest = new Guest();
        List<bool> seen = [];
        using var watcher = guest.Watch(g => g.Validation.IsValid, seen.Add);
        var booking = Scope.Create(() => Booking.Valid());

        booking.Guests.Add(guest);
        RollBack(() => guest.Age = 300);
        Assert.False(guest.Validation.IsEdited("Age"));
        guest.Age = 200;

        Assert.Equal([false], seen);
        Assert.Equal(["Age: bad age"], booking.Validation.ShownErrors.Texts());
    }

    [Theory]
    [InlineData(10)]
    [InlineData(1000)]
    public void One_edit_runs_one_rows_rules(int rows)
    {
        var holder = Scope.Create(() => new StoreValue<StoreList<Counted>>([.. Enumerable.Range(0, rows).Select(_ => new Counted())]));
        var seen = Record(() => StoreValidation.Of(holder).Errors.Count);

        holder.Value[rows / 2].Value = 1;

        Assert.Equal([1], seen);
        Assert.Equal(rows + 1, holder.Value.Sum(row => row.Runs[0]));
    }

    [Fact]
    public void Validation_is_no_part_of_the_state()
    {
        var booking = Scope.Create(() => Booking.Valid());
        using var history = booking.TrackHistory();
        var changes = 0;
        _ = booking.Watch(_ => changes++);
        _ = Scope.OnAnyChange(_ => changes++);

        booking.Validation.AddError("Name", "taken");
        booking.Validation.HideErrors();

        Assert.Equal((0, false), (changes, history.CanUndo));
        Assert.Equal("""{"City":null}""", System.Text.Json.JsonSerializer.Serialize(new Address()));
        Assert.Equal("""{"City":null}""", Newtonsoft.Json.JsonConvert.SerializeObject(new Address()));
    }

    [Fact]
    public void A_long_lived_store_that_a_rule_reads_keeps_no_form_alive()
    {
        var limit = Value(5);

        Assert.True(Garbage.IsCollected(() =>
        {
            var follower = new Follower(limit, new()) { Amount = 1 };
            Assert.True(follower.Validation.IsValid);
            follower.Validation.HideErrors();
            return follower;
        }));
    }

    [Store(Validate = true)]
    private sealed partial class Counted
    {
        public int[] Runs { get; } = [0];

        public partial int Value { get; set; }

        public partial int Other { get; set; }

        public partial StoreValue<int> Limit { get; } = new(0);

        [Validates(nameof(Value))]
        private string? IsSmall()
        {
            Runs[0]++;
            return Value > Limit.Value ? "large" : null;
        }
    }

    [Store(Validate = true)]
    private sealed partial class Follower(StoreValue<int> limit, Questions server)
    {
        public partial int Amount { get; set; }

        [Validates(nameof(Amount), DebounceMs = 100_000)]
        private Task<string?> Check(CancellationToken cancel) => server.Ask($"{Amount} {limit.Value}", cancel);
    }

    [Store(Validate = true)]
    private sealed partial class Shapes
    {
        public partial int Low { get; set; }

        public partial int High { get; set; }

        public partial int Divisor { get; set; } = 1;

        [Validates(nameof(Low), nameof(High))]
        private static string? InOrder(int low, long high) => low > high ? "reversed" : "";

        [Validates(nameof(Sum))]
        private static string? IsSmall(int value) => value > 10 ? "large" : null;

        [Selector]
        private int GetSum() => Low + High;

        [Validates]
        private IEnumerable<string> Several()
        {
            if (Low > 0)
            {
                yield return "first";
                yield return "second";
            }
        }

        [Validates]
        private ValidationResult? Names() => Low > 0 ? new("named", [nameof(High)]) : ValidationResult.Success;

        [Validates("Divisor")]
        private string? Divides() => 1 / Divisor > 1 ? "never" : null;
    }

    private class PlainBase
    {
        [Required(ErrorMessage = "plain")]
        public virtual string? Plain => null;
    }

    [Store(Validate = true)]
    private abstract partial class Base : PlainBase
    {
        [Required(ErrorMessage = "code")]
        public partial string? Code { get; set; }

        [Required(ErrorMessage = "title")]
        public virtual partial string? Title { get; set; }

        [Validates(nameof(Title))]
        protected virtual string? CheckTitle() => "base";
    }

    [Store(ValidationName = "Checks")]
    private sealed partial class Derived<T> : Base
    {
        public override string? Plain => Code;

        [Required(ErrorMessage = "own title")]
        public override partial string? Title { get; set; }

        public partial T? Item { get; set; }

        [Validates(nameof(Title))]
        protected override string? CheckTitle() => "overridden";

        [Validates(nameof(Item))]
        private static string? CheckItem(T? item) => Equals(item, default(T)) ? "item" : null;
    }
}
