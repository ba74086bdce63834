namespace StateStore.Tests;

public partial class SetterHookTests : ScopedTest
{
    [Fact]
    public void The_coerced_value_is_kept_and_given_to_both_forms_of_the_changed_hook()
    {
        var player = New<Player>();

        player.Volume = 20;

        Assert.Equal(11, player.Volume);
        Assert.Equal(["coerce 20", "now 11", "5 to 11"], player.Calls);
    }

    [Fact]
    public void A_value_that_is_equal_once_coerced_is_no_change()
    {
        var player = Scope.Create(() => new Player { Volume = 11 });
        player.Calls.Clear();

        player.Volume = 12;

        Assert.Equal(["coerce 12"], player.Calls);
    }

    [Fact]
    public void What_a_hook_writes_is_heard_together_with_the_write()
    {
        var player = New<Player>();
        var seen = Record(() => (player.Volume, player.IsMuted));

        player.Volume = -3;

        Assert.Equal([(0, true)], seen);
    }

    [Fact]
    public void A_hook_that_throws_takes_back_the_write_and_its_own_even_where_the_caller_goes_on()
    {
        var player = New<Player>();
        player.Then = () => throw new PlannedException();
        var seen = Record(() => (player.Volume, player.IsMuted));

        Assert.Throws<PlannedException>(() => player.Volume = 0);
        Scope.Batch(() => Assert.Throws<PlannedException>(() => player.Volume = 0));

        Assert.Equal((5, false), (player.Volume, player.IsMuted));
        Assert.Empty(seen);
    }

    [Fact]
    public void A_hook_that_throws_during_construction_takes_back_the_write() => Scope.Batch(() =>
    {
        var player = new Player { Then = () => throw new PlannedException() };

        Assert.Throws<PlannedException>(() => player.Volume = 7);

        Assert.Equal(5, player.Volume);
    });

    [Fact]
    public void A_hook_that_throws_during_construction_takes_back_its_own_writes_too()
    {
        var (other, player) = (Value(0), (Player?)null);

        RollBack(() =>
        {
            player = new() { Volume = 3 };
            player.Then = () =>
            {
                other.Value++;
                throw new PlannedException();
            };
            Assert.Throws<PlannedException>(() => player.Volume = 0);
            Assert.Equal((3, false, 0), (player.Volume, player.IsMuted, other.Value));
        });

        Assert.Equal(3, player!.Volume);
    }

    [Fact]
    public void Loads_undo_redo_and_rollback_run_no_hook()
    {
        var player = New<Player>();
        using var history = player.TrackHistory();
        RollBack(() =>
        {
            player.Volume = 1;
            player.Calls.Clear();
        });

        player.LoadJson("""{"volume":99}""");
        history.Undo();
        history.Redo();

        Assert.Equal(99, player.Volume);
        Assert.Empty(player.Calls);
    }

    [Fact]
    public void A_selector_may_assign_to_a_store_that_it_made_and_to_no_other()
    {
        var player = New<Player>();

        Assert.True(Scope.Select(() => new Player { Volume = -1 }).Value.IsMuted);
        var error = Assert.Throws<InvalidOperationException>(() => Scope.Select(() => player.Volume = 1).Value);

        Assert.Contains("Player.Volume", error.Message, StringComparison.Ordinal);
        Assert.Empty(player.Calls);
    }

    [Fact]
    public void An_effect_does_not_depend_on_what_a_hook_reads()
    {
        var (player, other, runs) = (New<Player>(), Value(0), 0);
        player.Then = () => _ = other.Value;
        using var effect = Scope.Effect(() => player.Volume = ++runs);

        other.Value++;

        Assert.Equal(1, runs);
    }

    [Fact]
    public void A_plain_method_or_one_with_both_parts_is_no_hook()
    {
        var old = New<Unhooked>();

        old.Title = "new";

        Assert.Equal(("new", 0), (old.Title, old.Calls));
    }

    [Store]
    private sealed partial class Player
    {
        public partial int Volume { get; set; } = 5;

        public partial bool IsMuted { get; private set; }

        public List<string> Calls { get; } = [];

        public Action? Then { get; set; }

        private partial int CoerceVolume(int value)
        {
            Calls.Add($"coerce {value}");
            return Math.Clamp(value, 0, 11);
        }

        partial void OnVolumeChanged(int oldValue, int newValue)
        {
            Calls.Add($"{oldValue} to {newValue}");
            IsMuted = newValue == 0;
            Then?.Invoke();
        }

        partial void OnVolumeChanged(int value) => Calls.Add($"now {value}");
    }

    [Store]
    private sealed partial class Unhooked
    {
        public int Calls;

        public partial string Title { get; set; } = "";

        public void OnTitleChanged(string value) => Calls += value.Length;

        public string CoerceTitle(string value) => value + Calls++;

        partial void OnTitleChanged(string oldValue, string newValue);

        partial void OnTitleChanged(string oldValue, string newValue) => Calls++;
    }
}
