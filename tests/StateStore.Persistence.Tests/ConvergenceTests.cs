using CsCheck;
using StateStore.Tests;

namespace StateStore.Persistence.Tests;

public sealed class ConvergenceTests
{
    private const int Writers = 3;

    [Fact]
    public void Random_edits_saved_in_any_order_converge_and_each_that_met_no_conflict_survives() => Seeded.ForAll(
        Gen.Select(Gen.Int[0, Writers - 1], Gen.Int[0, 15], Gen.Int[0, 99]).Array[10, 60],
        steps =>
        {
            using var run = new Run();

            // The storage answers at once, so nothing is left to wait for.
            run.PlayAsync(steps).GetAwaiter().GetResult();
        },
        count: 200);

    /// <summary>Every value that is written is unique. It must end up in the state, unless a writer who saw it replaced it or a conflict reported it as lost.</summary>
    private sealed class Run : WritersFixture
    {
        private readonly HashSet<string> _standing = [];
        private readonly HashSet<string> _removedItems = [];
        private readonly List<MergeConflict> _conflicts = [];
        private int _next;

        public async Task PlayAsync((int Writer, int Kind, int Pick)[] steps)
        {
            List<BoardWriter> writers = [];
            while (writers.Count < Writers)
            {
                writers.Add(await OpenAsync(Options with { OnConflict = _conflicts.Add }));
            }

            foreach (var (writer, kind, pick) in steps)
            {
                await StepAsync(writers[writer], kind, pick);
            }

            foreach (var (_, saving, _) in writers)
            {
                await saving.FlushAsync();
            }

            await Task.WhenAll(writers.Select(writer => writer.Saving.ReloadAsync()));
            var final = (await OpenAsync()).Board;
            var json = final.ToJson();
            var lost = string.Concat(_conflicts.Where(conflict => conflict.Kind != ConflictKind.BothMoved).Select(conflict => conflict.Lost?.ToJsonString()));

            Assert.All(writers, writer => Assert.Equal(json, writer.Board.ToJson()));
            Assert.All(_standing, value => Assert.Contains(value, json + lost, StringComparison.Ordinal));
            Assert.Empty(final.Items.Intersect(_removedItems));
            Assert.Distinct(final.Items.Concat(final.Cards.Select(card => card.Id)));
            Assert.Equal(steps.Count(step => step.Kind == 15), final.Count);
            Assert.Empty(Reported);
        }

        private async Task StepAsync(BoardWriter writer, int kind, int pick)
        {
            var (board, saving, storage) = writer;
            var card = board.Cards.Count == 0 ? null : board.Cards[pick % board.Cards.Count];
            switch (kind)
            {
                case 0:
                    board.Name = Replace(board.Name);
                    break;
                case 1 or 2:
                    board.Items.Insert(pick % (board.Items.Count + 1), Replace(null));
                    break;
                case 3 when board.Items.Count > 0:
                    var item = board.Items[pick % board.Items.Count];
                    _ = (board.Items.Remove(item), _standing.Remove(item), _removedItems.Add(item));
                    break;
                case 4:
                    board.Cards.Insert(pick % (board.Cards.Count + 1), new() { Id = Replace(null) });
                    break;
                case 5 when card is not null:
                    card.Title = Replace(card.Title);
                    break;
                case 6 when card is not null:
                    _ = (board.Cards.Remove(card), _standing.Remove(card.Id), _standing.Remove(card.Title));
                    board.Selected = board.Selected == card ? null : board.Selected;
                    break;
                case 7 when card is not null:
                    board.Cards.Move(board.Cards.IndexOf(card), pick / 10 % board.Cards.Count);
                    break;
                case 8 when card is not null:
                    board.Selected = card;
                    break;
                case 9:
                    _ = board.Groups.TryAdd($"{pick % 2}", []);
                    board.Groups[$"{pick % 2}"].Add(Replace(null));
                    break;
                case 10:
                    board.Tags.Add(Replace(null));
                    break;
                case 11 or 12:
                    await saving.FlushAsync();
                    break;
                case 13:
                    await saving.ReloadAsync();
                    break;
                case 14:
                    storage.OnNextSwap(swap => throw new IOException($"No answer to {(pick % 2 == 0 ? swap() : null)}."));
                    await Record.ExceptionAsync(() => saving.FlushAsync());
                    storage.OnSwap = SwappingStorage.Plainly;
                    break;
                case 15:
                    await saving.TransactAsync(() => board.Count++);
                    break;
            }
        }

        private string Replace(string? old)
        {
            var value = $"v{_next++}v";
            _ = (_standing.Remove(old ?? ""), _standing.Add(value));
            return value;
        }
    }
}
