using CsCheck;

namespace StateStore.Tests;

public class DraftModelTests : ScopedTest
{
    private static readonly Action<Booking, int, int>[] Kinds =
    [
        (booking, a, _) => booking.Name = $"n{a}",
        (booking, a, b) => (booking.From, booking.IsExpanded) = (a, b > 2),
        (booking, a, _) => booking.Guests.Insert(a % (booking.Guests.Count + 1), new() { Name = $"g{a}", Booking = a > 3 ? booking : null }),
        (booking, a, b) => Row(booking, a)?.Age = b,
        (booking, a, _) => booking.Guests.Remove(Row(booking, a)!),
        (booking, a, b) => OnRows(booking, count => booking.Guests.Move(a % count, b % count)),
        (booking, a, b) => OnRows(booking, count => booking.Guests[b % count] = Row(booking, a)!),
        (booking, a, _) => OnRows(booking, _ => booking.Guests.Add(Row(booking, a)!)),
        (booking, _, _) => booking.Guests.Reverse(),
        (booking, a, _) => booking.Referrer = Row(booking, a),
        (booking, a, _) => booking.Billing = a == 0 ? null : new() { City = $"c{a}" },
        (booking, a, _) => booking.Billing?.City = $"c{a}",
        (booking, a, b) => booking.Extras[$"k{a}"] = b,
        (booking, a, _) => booking.Extras.Remove($"K{a}"),
        (booking, a, b) => booking.Codes[$"k{a}"] = $"{b}",
        (booking, a, b) => _ = booking.Tags.Add($"t{a}") || booking.Tags.Remove($"t{a}"),
        (booking, a, b) => booking.Rooms.Insert(a % (booking.Rooms.Count + 1), b),
        (booking, a, _) => booking.Rooms.Remove(a),
        (booking, a, b) => booking.Rooms = [a, b],
        (booking, a, b) => booking.Days = [a, b],
    ];

    private static readonly Gen<(int Kind, int A, int B)[]> Edits = Gen.Select(Gen.Int[0, Kinds.Length - 1], Gen.Int[0, 5], Gen.Int[0, 5]).Array[0, 14];

    [Fact]
    public void Committed_edits_give_the_same_state_as_direct_ones_and_reverted_ones_change_nothing() => Seeded.ForAll(Gen.Select(Edits, Gen.Select(Edits, Gen.Bool).Array[1, 3]), test =>
    {
        var (direct, original) = (Start(test.Item1), Start(test.Item1));
        var (directRows, originalRows) = (direct.Guests.ToList(), original.Guests.ToList());
        using var history = original.TrackHistory();
        using var draft = original.CreateDraft();
        var isDirty = Record(() => draft.IsDirty);

        foreach (var (edits, commits) in test.Item2)
        {
            var before = Describe(original, originalRows);
            Apply(draft.Value, edits);
            Assert.Equal(before, Describe(original, originalRows));
            Assert.Empty(draft.Conflicts);
            if (commits)
            {
                Apply(direct, edits);
                draft.Commit();
            }
            else
            {
                draft.Revert();
            }

            Assert.Equal(Describe(direct, directRows), Describe(original, originalRows));
            Assert.Equal(Describe(original, []), Describe(draft.Value, []));
            Assert.False(isDirty.LastOrDefault());
        }

        Assert.InRange(Enumerable.Range(0, 9).Count(_ => history.Undo()), 0, test.Item2.Count(round => round.Item2));
    }, count: 600);

    [Fact]
    public void A_commit_beside_another_writer_keeps_both_sides_additions_and_removals() => Seeded.ForAll(Gen.Select(Gen.Int[0, 20].Array[0, 8], Gen.Int[0, 20].Array[0, 8]), test =>
    {
        var original = Scope.Create(() => new Booking { Rooms = [0, 1, 2, 3, 4] });
        using var draft = original.CreateDraft();
        Shuffle(draft.Value.Rooms, test.Item1, 100);
        Shuffle(original.Rooms, test.Item2, 200);
        var (mine, theirs) = (draft.Value.Rooms.ToList(), original.Rooms.ToList());

        draft.Commit();

        Assert.Equal(mine.Intersect(theirs).Concat(mine.Concat(theirs).Where(room => room >= 100)).Order(), original.Rooms.Order());

        static void Shuffle(StoreList<int> rooms, int[] steps, int next) => Array.ForEach(steps, step =>
        {
            Action edit = rooms.Count == 0 || step % 3 == 0 ? () => rooms.Insert(step % (rooms.Count + 1), next++)
                : step % 3 == 1 ? () => rooms.RemoveAt(step % rooms.Count)
                : () => rooms.Move(step % rooms.Count, 0);
            edit();
        });
    });

    [Fact]
    public void Followed_errors_equal_those_found_from_scratch() => Seeded.ForAll(Gen.Select(Edits, Gen.Bool).Array[1, 5], rounds =>
    {
        var booking = Start([]);
        var followed = booking.Validation.Errors.Texts();
        using var watcher = Scope.Watch(() => booking.Validation.Errors, errors => followed = errors.Texts());

        foreach (var (edits, fails) in rounds)
        {
            void Write()
            {
                Apply(booking, edits);
                Row(booking, edits.Length)?.Age = 118 + edits.Length % 5;
                Assert.Equal(FromScratch(), booking.Validation.Errors.Texts());
            }

            (fails ? RollBack : (Action<Action>)Scope.Batch)(Write);
            Assert.Equal(FromScratch(), followed);
        }

        string[] FromScratch() => booking.CreateDraft().Validation.Errors.Texts();
    }, count: 150);

    private static Guest? Row(Booking booking, int number) => booking.Guests.Count == 0 ? null : booking.Guests[number % booking.Guests.Count];

    private static void OnRows(Booking booking, Action<int> edit)
    {
        if (booking.Guests.Count > 0)
        {
            edit(booking.Guests.Count);
        }
    }

    private static void Apply(Booking booking, (int Kind, int A, int B)[] edits) => Array.ForEach(edits, edit => Kinds[edit.Kind](booking, edit.A, edit.B));

    /// <summary>All of the state, with each row's identity as its number among the known ones.</summary>
    private static string Describe(Booking booking, List<Guest> known)
    {
        var rows = known.Concat(booking.Guests).Append(booking.Referrer).Distinct().ToList();
        return string.Join('|', [
            booking.Name, booking.From, booking.IsExpanded, booking.Billing?.City, rows.IndexOf(booking.Referrer),
            .. booking.Guests.Select(guest => (rows.IndexOf(guest), guest.Name, guest.Age, guest.Booking is null, guest.Booking == booking).ToString()),
            string.Join(',', booking.Extras), string.Join(',', booking.Codes), string.Join(',', booking.Tags), string.Join(',', booking.Rooms), string.Join(',', booking.Days)]);
    }

    private Booking Start((int Kind, int A, int B)[] edits)
    {
        var booking = Scope.Create(() => Booking.Valid("a", "b", "c"));
        Apply(booking, edits);
        return booking;
    }
}
