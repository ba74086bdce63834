using System.Collections;
using System.ComponentModel;
using CsCheck;

namespace StateStore.Tests;

public class RandomListEventTests
{
    [Fact]
    public void Controls_agree_with_every_event_and_end_up_with_the_real_items() => Seeded.ForAll(Gen.Int, seed =>
    {
        using var world = new World(new Random(seed));
        world.Play(moves: 25);
    }, count: 150);

    /// <summary>Two UI threads and a background one take turns at one list. Each is a context, so the order is the seed's alone.</summary>
    private sealed class World(Random random) : IDisposable
    {
        private readonly StoreScope _scope = new();
        private readonly UiThread[] _threads = [new(), new()];
        private readonly List<(UiThread Ui, StrictControl Control)> _controls = [];
        private IDisposable? _hold;
        private int _next = 10;

        private Shelf Shelf => field ??= _scope.Create(() => new Shelf());

        private StoreList<int> List => Shelf.Items;

        public void Play(int moves)
        {
            _threads[0].Enter(() => ((INotifyPropertyChanged)Shelf).PropertyChanged += (_, _) => { });
            Attach(_threads[0]);
            for (var i = 0; i < moves; i++)
            {
                Move(_threads[random.Next(2)]);
                _controls.ForEach(bound => bound.Ui.Enter(bound.Control.Verify));
            }

            _hold?.Dispose();
            Array.ForEach(_threads, ui => ui.Tick());
            Assert.All(_controls, bound => Assert.Equal(List.ToArray().Cast<object?>(), bound.Control.Rows));
        }

        public void Dispose() => _scope.Dispose();

        private void Move(UiThread ui)
        {
            switch (random.Next(10))
            {
                case 0:
                    Attach(ui);
                    break;
                case 1:
                    ui.Tick();
                    break;
                case 2:
                    var held = _hold;
                    _hold = held is null ? _scope.HoldNotifications() : null;
                    held?.Dispose();
                    break;
                case 3:
                    ui.Enter(EditAsControl);
                    break;
                case 4 or 5:
                    ui.Enter(() => Transact(depth: 0));
                    break;
                default:
                    Transact(depth: 0);
                    break;
            }
        }

        private void Attach(UiThread ui) => ui.Enter(() => _controls.Add((ui, new StrictControl(List))));

        private void EditAsControl()
        {
            IList shown = List;
            if (shown.Count == 0 || random.Next(2) == 0)
            {
                shown.Insert(random.Next(shown.Count + 1), _next);
                Assert.Contains(_next++, List.ToArray());
                return;
            }

            var index = random.Next(shown.Count);
            var expected = List.ToArray().Except([(int)shown[index]!]).ToArray();
            shown.RemoveAt(index);
            Assert.Equal(expected, List.ToArray());
        }

        private void Transact(int depth)
        {
            try
            {
                _scope.Batch(() =>
                {
                    for (var edits = random.Next(1, 5); edits > 0; edits--)
                    {
                        Edit(depth);
                    }

                    if (random.Next(4) == 0)
                    {
                        throw new PlannedException();
                    }
                });
            }
            catch (PlannedException)
            {
                // The rollback is the point.
            }
        }

        private void Edit(int depth)
        {
            var (at, to) = (random.Next(List.Count), random.Next(List.Count));
            Action edit = (List.Count == 0 ? random.Next(3) : random.Next(13)) switch
            {
                0 => () => List.Insert(at, _next++),
                1 => () => List.InsertRange(at, Enumerable.Range(0, random.Next(12) == 0 ? 105 : 3).Select(_ => _next++)),
                2 or 3 => () => Shelf.Selected = _next - 1,
                4 => () => List.RemoveAt(at),
                5 => () => List.RemoveRange(Math.Min(at, to), Math.Abs(at - to)),
                6 => () => List.RemoveAll(item => item % 3 == at % 3),
                7 => () => List[at] = _next++,
                8 or 9 => () => List.Move(at, to),
                10 => List.Reverse,
                11 when depth < 2 => () => Transact(depth + 1),
                _ => List.Clear,
            };
            edit();
        }
    }
}
