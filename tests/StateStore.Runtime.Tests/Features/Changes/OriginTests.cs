namespace StateStore.Tests.Changes;

public class OriginTests : ScopedTest
{
    private static readonly ChangeOrigin Peer = new("Peer");

    private readonly Todo _todo;
    private readonly List<ChangeSet> _sets = [];

    public OriginTests()
    {
        _todo = New<Todo>();
        _ = _todo.OnChange(_sets.Add);
    }

    [Fact]
    public void A_batch_a_load_and_a_patch_carry_their_origin_and_later_writes_have_none()
    {
        Scope.Batch(Peer, () => _todo.Title = "a");
        _todo.LoadJson("""{"title":"b"}""", new() { Origin = Peer });
        _todo.ApplyPatch("""[{"op":"replace","path":"/title","value":"c"}]""", new() { Origin = Peer });
        _todo.Title = "d";

        Assert.Equal([Peer, Peer, Peer, null], _sets.Select(set => set.Origin));
    }

    [Fact]
    public void A_batch_with_an_origin_gives_its_result()
    {
        var title = Scope.Batch(Peer, () => _todo.Title = "a");

        Assert.Equal(("a", Peer), (title, Assert.Single(_sets).Origin));
    }

    [Fact]
    public void A_transaction_of_mixed_origins_shows_them_change_by_change()
    {
        Scope.Batch(() =>
        {
            Scope.Batch(Peer, () => _todo.Title = "a");
            _todo.Done = true;
        });

        Assert.Null(Assert.Single(_sets).Origin);
        Assert.Equal([Peer, null], _sets[0].Changes.Select(change => change.Origin));
    }

    [Fact]
    public void Neither_a_listeners_writes_nor_those_after_a_failed_batch_carry_it()
    {
        using var watcher = _todo.Watch(todo => todo.Title, _ => _todo.Done = true);

        Scope.Batch(Peer, () => _todo.Title = "a");
        Assert.Throws<PlannedException>(() => Scope.Batch(Peer, () => throw new PlannedException()));
        _todo.Title = "b";

        Assert.Equal([Peer, null, null], _sets.Select(set => set.Origin));
    }
}
