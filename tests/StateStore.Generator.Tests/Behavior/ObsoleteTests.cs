namespace StateStore.Generator.Tests.Behavior;

public partial class ObsoleteTests
{
    [Fact]
    public void A_condition_whose_use_is_an_error_still_guards_its_command()
    {
        var door = new Door();
        Assert.False(door.Commands.Open.CanExecute(null));

        door.IsUnlocked = true;

        Assert.True(door.Commands.Open.CanExecute(null));
        Assert.Equal((false, true), (door.Commands.Knock.CanExecute(0), door.Commands.Knock.CanExecute(1)));
    }

    [Store]
    private sealed partial class Door
    {
        public partial bool IsUnlocked { get; set; }
        public partial int Knocks { get; private set; }

        [Obsolete("Ask the command.", error: true)] public bool CanOpen => IsUnlocked;

        [Obsolete("Ask the command.", error: true)] public bool CanKnock(int times) => times > Knocks;

        [Action] private void Open() => Knocks = 0;

        [Action] private void Knock(int times) => Knocks += times;
    }
}
