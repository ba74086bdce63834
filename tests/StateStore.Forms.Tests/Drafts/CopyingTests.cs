using System.ComponentModel;
using CommunityToolkit.Mvvm.ComponentModel;
using ReleasedStores;
using StateStore.Blazor.Tests.Support;

namespace StateStore.Tests;

public partial class CopyingTests : ScopedTest
{
    private static readonly StoreValue<int> Everyones = new(0);

    [Fact]
    public void A_draft_is_a_deep_copy_whose_edits_nobody_else_hears_of()
    {
        var booking = Scope.Create(() => Booking.Valid("a", "b"));
        (booking.Billing, booking.Extras["Bed"], booking.Codes["door"], booking.IsExpanded) = (new() { City = "Oslo" }, 1, "42", true);
        var (before, heard) = (booking.ToJson(), 0);
        _ = booking.Watch(_ => heard++);
        _ = Scope.OnChange(_ => heard++);
        ((INotifyPropertyChanged)booking).PropertyChanged += (_, _) => heard++;
        _ = booking.Actions;

        using var draft = booking.CreateDraft();
        Assert.Equal((before, "42", true, 1), (draft.Value.ToJson(), draft.Value.Codes["door"], draft.Value.IsExpanded, draft.Value.Extras["BED"]));
        (draft.Value.Guests[1].Age, draft.Value.Billing!.City) = (7, "Rome");
        draft.Value.Actions.Save();

        Assert.Equal((before, 0, 0, 7), (booking.ToJson(), heard, booking.Ages, draft.Value.Ages));
        Assert.Same(Scope, draft.Value.GetScope());
        Assert.Single(Scope.Stores);
    }

    [Fact]
    public void Making_a_draft_is_no_change()
    {
        var (booking, heard) = (Scope.Create(() => Booking.Valid()), 0);
        _ = Scope.OnAnyChange(_ => heard++);

        using var draft = booking.CreateDraft();

        Assert.Equal((0, false, false), (heard, draft.IsDirty, draft.Validation.IsEdited("")));
    }

    [Fact]
    public void An_object_in_two_places_and_a_cycle_are_copied_as_such()
    {
        var booking = Scope.Create(() => Booking.Valid());
        booking.Guests.Add(booking.Referrer = booking.Guests[0]);
        booking.Guests[0].Booking = booking;

        using var draft = booking.CreateDraft();

        var row = draft.Value.Guests[0];
        Assert.NotSame(booking.Guests[0], row);
        Assert.Equal([row, row, draft.Value], new IStore?[] { draft.Value.Guests[1], draft.Value.Referrer, row.Booking });
    }

    [Fact]
    public void Stores_that_it_only_refers_to_are_not_copied()
    {
        using var other = new StoreScope();
        var (singleton, registered, picked) = (other.Create(() => new Address()), New<Address>(), new Address());
        var holder = Scope.Create(() => new Holder(new()) { Singleton = singleton, Registered = registered, Picks = { picked }, Own = new() });

        using var draft = holder.CreateDraft();

        var copy = draft.Value;
        Assert.Equal([singleton, registered, picked, holder.Injected, Everyones], new IStore?[] { copy.Singleton, copy.Registered, copy.Picks[0], copy.Injected, copy.Static });
        Assert.NotSame(holder.Picks, copy.Picks);
        Assert.NotSame(holder.Own, copy.Own);
    }

    [Fact]
    public void A_draft_of_a_row_refers_to_the_store_that_holds_the_row()
    {
        var booking = Scope.Create(() => Booking.Valid());
        booking.Guests[0].Booking = booking;

        using var draft = booking.Guests[0].CreateDraft();

        Assert.Same(booking, draft.Value.Booking);
    }

    [Fact]
    public async Task No_constructor_initializer_or_persistence_runs_for_it()
    {
        var storage = new MemoryStorage();
        var loader = Scope.Create(() => new Loader(storage));
        await loader.InitializeAsync();

        using var draft = loader.CreateDraft();
        await draft.Value.InitializeAsync();
        Assert.Equal(1, draft.Value.Loads);
        draft.Value.Loads = 50;
        await loader.Saving.FlushAsync();

        Assert.Contains("\"loads\":1", storage.TextOf(Assert.Single(storage.Keys)));
    }

    [Fact]
    public void It_has_none_of_the_originals_event_handlers()
    {
        var (model, heard) = (New<ToolkitModel>(), new List<object?>());
        model.PropertyChanged += (sender, _) => heard.Add(sender);
        model.Saved += (sender, _) => heard.Add(sender);

        using var draft = model.CreateDraft();
        draft.Value.Actions.Save();
        Assert.Empty(heard);
        draft.Commit();

        Assert.Equal([model], heard);
    }

    [Fact]
    public void A_function_can_construct_the_copy_so_that_its_fields_are_its_own()
    {
        var original = Scope.Create(() => new WithView { Numbers = { 1, 2 } });

        using var draft = original.CreateDraft(() => new WithView());
        draft.Value.Numbers.Add(4);

        Assert.Equal([2, 4], draft.Value.Even);
        Assert.Equal([2], original.Even);
        Assert.Contains("must construct a new", Assert.Throws<ArgumentException>(() => original.CreateDraft(() => original)).Message);
    }

    [Fact]
    public void A_store_compiled_with_the_first_release_needs_that_function_and_says_so()
    {
        var notes = New<OldNotes>();
        Assert.Contains("OldNotes can't be copied", Assert.Throws<NotSupportedException>(() => notes.CreateDraft()).Message);

        using var draft = notes.CreateDraft(() => new());
        (draft.Value.Token, draft.Value.Settings.Signature) = ("t", "s");
        Assert.Equal("none", notes.Settings.Signature);
        draft.Commit();

        Assert.Equal(("t", "s"), (notes.Token, notes.Settings.Signature));
    }

    [Fact]
    public void Resetting_a_draft_never_reaches_the_original()
    {
        var (booking, holder) = (Scope.Create(() => Booking.Valid()), Scope.Create(() => new Holder(new())));
        using var draft = booking.CreateDraft();
        using var constructed = holder.CreateDraft();

        draft.Value.ResetState();

        Assert.Equal((0, 1, true), (draft.Value.Guests.Count, booking.Guests.Count, draft.IsDirty));
        Assert.Contains("it is a copy", Assert.Throws<InvalidOperationException>(constructed.Value.ResetState).Message);
    }

    [Fact]
    public void A_draft_that_is_let_go_is_collected() => Assert.True(Garbage.IsCollected(() =>
    {
        var draft = Everyones.CreateDraft();
        ((INotifyPropertyChanged)draft).PropertyChanged += (_, _) => { };
        return draft.Value;
    }));

    [Store]
    private sealed partial class Holder(Address injected)
    {
        public partial Address Injected { get; } = injected;

        public partial StoreValue<int> Static { get; } = Everyones;

        public partial Address? Singleton { get; set; }

        public partial Address? Registered { get; set; }

        public partial Address? Own { get; set; }

        [ByReference]
        public partial StoreList<Address> Picks { get; } = [];
    }

    [Store]
    private sealed partial class Loader
    {
        public Loader(IStateStorage storage) => Saving = this.Persist(storage, new() { Key = "loader" });

        public StorePersistence Saving { get; }

        public partial int Loads { get; set; }

        [Action(Initializer = true)]
        private void Load() => Loads++;
    }

    [Store]
    private sealed partial class ToolkitModel : ObservableObject
    {
        public event EventHandler? Saved;

        public partial int Saves { get; set; }

        [Action]
        private void Save()
        {
            Saves++;
            Saved?.Invoke(this, EventArgs.Empty);
        }
    }

    [Store]
    private sealed partial class WithView
    {
        public WithView() => Even = Numbers.Live().Where(number => number % 2 == 0);

        public partial StoreList<int> Numbers { get; } = [];

        public StoreView<int> Even { get; }
    }
}
