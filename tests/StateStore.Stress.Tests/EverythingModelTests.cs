using CsCheck;

namespace StateStore.Tests;

public class EverythingModelTests
{
    private static readonly Gen<ShopEdit[]> Edits =
        Gen.Select(Gen.Int[0, ShopEdit.Kinds - 1], Gen.Int[0, 4], Gen.Int[0, 4], (kind, a, b) => new ShopEdit(kind, a, b)).Array[0, 4];

    [Fact]
    public void Actions_policies_hooks_undo_resets_patches_loads_and_saving_together_match_a_plain_model() => Seeded.ForAll(
        Gen.Select(Gen.Int[0, 13], Gen.Int[0, 99], Edits, Edits).Array[1, 60],
        steps =>
        {
            var ui = new UiThread();
            ui.Enter(() =>
            {
                using var world = new ShopWorld();
                foreach (var (kind, choice, first, second) in steps)
                {
                    Action[] moves =
                    [
                        () => world.Act(first, second, innerFails: choice % 2 == 0, outerFails: choice % 3 == 0),
                        () => world.Act(first, second, innerFails: false, outerFails: false),
                        () => world.Call((Concurrency)(choice % 4), first),
                        () => world.Call((Concurrency)(choice % 4), second, blocks: choice < 8),
                        () => world.Call((Concurrency)(choice % 4), first, isOutside: true),
                        () => world.Reset(fails: choice % 2 == 0),
                        () => world.Answer(choice, fails: false),
                        () => world.Answer(choice, fails: choice % 2 == 0),
                        world.Undo,
                        world.Undo,
                        world.Redo,
                        () => world.Patch(fails: choice % 3 == 0),
                        () => world.LoadEarlierState(choice),
                        () => world.Restart(ui),
                    ];
                    moves[kind]();
                    ui.Tick();
                    world.Check();
                }
            });
        });
}
