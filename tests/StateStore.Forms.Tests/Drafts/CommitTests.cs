using System.Collections.Specialized;

namespace StateStore.Tests;

public sealed class CommitTests : ScopedTest
{
    private readonly Booking _booking;
    private readonly Draft<Booking> _draft;

    public CommitTests()
    {
        _booking = Scope.Create(() => Booking.Valid("a", "b", "c"));
        (_booking.Billing, _booking.Days, _booking.Rooms, _booking.Extras["bed"]) = (new() { City = "Oslo" }, [1], [1, 2], 1);
        _booking.Tags.UnionWith(["x", "y"]);
        _draft = _booking.CreateDraft();
    }

    private Booking Copy => _draft.Value;

    [Fact]
    public void Putting_the_old_value_back_is_clean()
    {
        var (seen, row) = (Record(() => _draft.IsDirty), Copy.Guests[2]);
        (Action Edit, Action Back)[] edits =
        [
            (() => Copy.Name = "Bo", () => Copy.Name = "Ann"),
            (() => row.Age = 3, () => row.Age = 0),
            (() => Copy.Guests.Remove(row), () => Copy.Guests.Add(row)),
            (() => Copy.Guests.Remove(row), () => Copy.Guests.Add(new() { Name = "c" })),
            (() => Copy.Billing = null, () => Copy.Billing = new() { City = "Oslo" }),
            (() => Copy.Tags.Remove("x"), () => Copy.Tags.Add("x")),
            (() => Copy.Extras["bed"] = 2, () => Copy.Extras["bed"] = 1),
            (() => Copy.Days = default, () => Copy.Days = [1]),
            (() => Copy.Rooms = [2], () => Copy.Rooms = [1, 2]),
        ];

        Array.ForEach(edits, pair => (pair.Edit + pair.Back)());
        (Copy.IsExpanded, _booking.To) = (true, 9);

        Assert.Equal(edits.SelectMany(_ => (bool[])[true, false]), seen);
    }

    [Fact]
    public void It_tells_which_property_has_changed()
    {
        var seen = Record(() => _draft.HasChanged(nameof(Booking.Guests)));

        (Copy.Name, Copy.Guests[1].Age) = ("Bo", 3);

        Assert.Equal([true], seen);
        Assert.Equal((true, false), (_draft.HasChanged("Name"), _draft.HasChanged("Billing")));
        Assert.Equal((true, false), (_draft.HasChanged(Copy.Guests[1], "Age"), _draft.HasChanged(Copy.Guests[0], "Age")));
        Assert.Contains("no state property 'Ages'", Assert.Throws<ArgumentException>(() => _draft.HasChanged("Ages")).Message);
    }

    [Fact]
    public void An_edit_of_the_selected_row_is_a_change_of_its_list()
    {
        _booking.Selected = _booking.Guests[1];
        _draft.Revert();

        (Copy.Selected!.Age, _booking.Selected.Age) = (3, 4);

        Assert.Equal((true, true, "Guests[1].Age"), (_draft.IsDirty, _draft.HasChanged("Guests"), Assert.Single(_draft.Conflicts).Path));
    }

    [Fact]
    public void A_commit_is_one_transaction_and_one_undo_step_that_keeps_identity_and_writes_only_what_changed()
    {
        using var history = _booking.TrackHistory();
        var (before, rows, billing, sets) = (_booking.ToJson(), _booking.Guests.ToArray(), _booking.Billing, new List<ChangeSet>());
        _ = _booking.OnChange(sets.Add);
        var added = new Guest { Name = "d", Booking = Copy };
        (Copy.Name, Copy.Guests[2].Age, Copy.Billing!.City) = ("Bo", 3, "Rome");
        Copy.Guests.RemoveAt(0);
        Copy.Guests.Add(added);

        _draft.Commit();

        Assert.Equal(["/billing/city", "/guests/0", "/guests/1/age", "/guests/2", "/name"], Assert.Single(sets).Changes.Select(change => change.Path).Order());
        Assert.Equal([rows[1], rows[2], added], _booking.Guests);
        Assert.Equal((billing, _booking, false), (_booking.Billing, added.Booking, _draft.IsDirty));
        Assert.True(history.Undo());
        Assert.Equal((before, false), (_booking.ToJson(), history.CanUndo));
    }

    [Fact]
    public void After_a_commit_a_new_row_is_edited_in_the_draft_alone()
    {
        Copy.Guests.Add(new());
        _draft.Commit();

        Copy.Guests[3].Age = 5;
        Assert.Equal((0, true), (_booking.Guests[3].Age, _draft.IsDirty));
        _draft.Commit();

        Assert.Equal(5, _booking.Guests[3].Age);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_new_store_that_was_filled_in_a_draft_joins_a_scope_with_all_that_was_added(bool isConstructed)
    {
        var (created, list) = (new Booking(), Value<Booking?>(null));
        using var draft = isConstructed ? created.CreateDraft(() => new()) : created.CreateDraft();
        draft.Value.Guests.Add(new());
        draft.Value.Billing = new();

        draft.Commit();
        list.Value = created;

        Assert.Equal((Scope, Scope), (created.Guests[0].GetScope(), created.Billing!.GetScope()));
    }

    [Fact]
    public void A_row_that_moved_is_one_move_for_a_bound_list()
    {
        List<NotifyCollectionChangedAction> heard = [];
        ((INotifyCollectionChanged)_booking.Guests).CollectionChanged += (_, change) => heard.Add(change.Action);

        Copy.Guests.Move(0, 2);
        _draft.Commit();

        Assert.Equal([NotifyCollectionChangedAction.Move], heard);
    }

    [Fact]
    public void What_the_original_changed_in_the_meantime_stays()
    {
        (Copy.Name, Copy.Guests[0].Age, Copy.Extras["cot"]) = ("Bo", 1, 1);
        Copy.Guests.Add(new() { Name = "mine" });
        Copy.Guests.RemoveAt(1);
        Copy.Tags.Remove("x");
        (_booking.To, _booking.Guests[0].Name, _booking.Extras["bed"]) = (9, "A", 2);
        _booking.Guests.Insert(0, new() { Name = "theirs" });
        _booking.Tags.Add("z");

        _draft.Commit();

        Assert.Equal(["theirs 0", "A 1", "c 0", "mine 0"], _booking.Guests.Select(guest => $"{guest.Name} {guest.Age}"));
        Assert.Equal(("Bo", 9, 2, 1), (_booking.Name, _booking.To, _booking.Extras["bed"], _booking.Extras["cot"]));
        Assert.Equal(["y", "z"], _booking.Tags);
        Assert.Equal(_booking.ToJson(), Copy.ToJson());
    }

    [Fact]
    public void Conflicts_are_what_both_changed_differently()
    {
        var seen = Record(() => _draft.Conflicts.Count);
        (Copy.Name, Copy.To, Copy.From, Copy.IsExpanded, Copy.Extras["bed"], Copy.Codes["door"], Copy.Guests[1].Age) = ("Bo", 5, 1, true, 5, "1", 5);
        Copy.Guests.RemoveAt(2);
        Assert.Empty(seen);

        (_booking.Name, _booking.To, _booking.Extras["bed"], _booking.Codes["door"], _booking.Guests[2].Age) = ("Cy", 5, 6, "2", 6);
        _booking.Guests.RemoveAt(1);

        Assert.Equal(["Name", "Guests", "Extras[bed]", "Codes", "Guests[1]", "Guests[2]"], _draft.Conflicts.Select(conflict => conflict.Path));
        Assert.Equal(("Bo", "Cy"), (_draft.Conflicts[0].DraftValue, _draft.Conflicts[0].OriginalValue));
        _draft.Commit();
        Assert.Equal(("Bo", 5, 1, 0), (_booking.Name, _booking.Extras["bed"], _booking.Guests.Count, seen[^1]));
    }

    [Fact]
    public void A_commit_that_is_rolled_back_leaves_both_as_they_were()
    {
        var added = new Guest { Booking = Copy };
        Copy.Name = "Bo";
        Copy.Guests.Add(added);

        RollBack(_draft.Commit);

        Assert.Equal(("Ann", 3, true, added, Copy), (_booking.Name, _booking.Guests.Count, _draft.IsDirty, Copy.Guests[3], added.Booking));
        _draft.Commit();
        Assert.Equal(("Bo", 4), (_booking.Name, _booking.Guests.Count));
    }

    [Fact]
    public async Task Reverting_takes_the_original_as_it_is_now_and_hides_the_errors()
    {
        var row = Copy.Guests[0];
        (Copy.Name, row.Age, _booking.From) = ("", 200, 4);
        Copy.Guests.Clear();
        await _draft.Validation.ValidateAsync();

        _draft.Revert();

        Assert.Equal((_booking.ToJson(), row, false), (Copy.ToJson(), Copy.Guests[0], _draft.IsDirty));
        Assert.Equal((1, 0), (_draft.Validation.Errors.Count, _draft.Validation.ShownErrors.Count));
    }

    [Fact]
    public void A_draft_has_an_undo_of_its_own()
    {
        using var original = _booking.TrackHistory();
        using var own = Copy.TrackHistory();
        Copy.Name = "Bo";
        Copy.Guests.RemoveAt(0);

        Assert.True(own.Undo() && own.Undo());

        Assert.Equal((false, false), (_draft.IsDirty, original.CanUndo));
    }

    [Fact]
    public void A_disposed_draft_commits_nothing()
    {
        Copy.Name = "Bo";

        _draft.Dispose();

        Assert.Throws<ObjectDisposedException>(_draft.Commit);
        Assert.Equal("Ann", _booking.Name);
    }
}
