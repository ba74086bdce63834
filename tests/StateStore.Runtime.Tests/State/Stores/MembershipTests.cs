namespace StateStore.Tests;

public class MembershipTests : ScopedTest
{
    [Fact]
    public void No_store_leaves_its_first_owner_however_many_there_are()
    {
        var owners = Enumerable.Range(0, 30_000).Select(_ => new StoreValue<Todo?>(null) { Value = new() }).ToList();
        var borrower = new TodoStore();
        borrower.Todos.AddRange(owners.Select(owner => owner.Value!));

        Scope.Stores.Add(borrower);

        Assert.Equal((Scope, 0), (borrower.GetScope(), borrower.Todos.Count(todo => todo.GetScope() == Scope)));
        GC.KeepAlive(owners);
    }

    [Fact]
    public void A_store_belongs_to_the_scope_whose_factory_or_action_made_it()
    {
        Todo? inAction = null;
        New<Counter>().Actions.Run(() => inAction = new Todo());

        Assert.Equal((Scope, Scope, StoreScope.Default), (New<Todo>().GetScope(), inAction!.GetScope(), new Todo().GetScope()));
    }

    [Fact]
    public void A_store_made_by_a_listener_does_not_belong_to_the_scope_whose_factory_set_it_off()
    {
        var visitors = New<Counter>();
        using var circuit = new StoreScope();
        Todo? byListener = null;
        using var watch = visitors.Watch(v => v.Count, _ => byListener = new Todo());

        var own = circuit.Create(() =>
        {
            visitors.Actions.Add();
            return new StoreValue<Todo>(new Todo());
        });

        Assert.Equal((StoreScope.Default, circuit), (byListener!.GetScope(), own.Value.GetScope()));
    }

    [Fact]
    public void A_store_joins_its_first_owner_with_all_it_holds_and_is_rolled_back_with_it()
    {
        var tree = new TreeNode();
        var leaf = new TreeNode { Link = tree };
        tree.Children.Add(leaf);
        using var other = new StoreScope();

        New<TreeNode>().Named["tree"] = tree;
        other.Create(() => new TreeNode()).Link = tree;
        RollBack(() => tree.Children[0].Children.Add(new TreeNode { Value = ++leaf.Value }));

        Assert.Equal((Scope, Scope), (tree.GetScope(), leaf.GetScope()));
        Assert.Equal((0, 0), (leaf.Value, leaf.Children.Count));
    }

    [Fact]
    public void A_store_first_held_by_one_in_the_default_scope_stays_there()
    {
        var owner = new TreeNode();
        owner.Children.Add(new TreeNode());

        New<TreeNode>().Link = owner.Children[0];

        Assert.Same(StoreScope.Default, owner.Children[0].GetScope());
    }

    [Fact]
    public void A_store_passed_to_a_constructor_joins_too()
    {
        var todo = new Todo();

        Value(todo);

        Assert.Same(Scope, todo.GetScope());
    }

    [Fact]
    public async Task Watchers_selectors_and_running_actions_survive_the_move()
    {
        var (counter, stays) = (new Counter(), new Counter());
        List<int> seen = [];
        var deepCalls = 0;
        using var own = counter.Watch(c => c.Doubled + stays.Count, seen.Add);
        using var deep = counter.Watch(_ => deepCalls++);
        var sum = StoreScope.Default.Select(() => counter.Count + stays.Count);
        Assert.Equal(0, sum.Value);
        var running = counter.Actions.RunAsync(() => new TaskCompletionSource().Task);

        Value<Counter?>(null).Value = counter;
        counter.Count = 1;
        Assert.Equal(1, sum.Value);
        stays.Count = 10;

        Assert.Equal([2, 12], seen);
        Assert.Equal((1, 11, false), (deepCalls, sum.Value, Scope.IsIdle));
        Scope.Dispose();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => running);
    }

    [Fact]
    public void A_store_handed_over_in_a_transaction_of_the_default_scope_is_rolled_back_with_it_and_then_joins()
    {
        var (draft, owner, secondOwner) = (new TreeNode(), New<TreeNode>(), new TreeNode());

        Assert.Throws<PlannedException>(() => StoreScope.Default.Batch(() =>
        {
            draft.Children.Add(new TreeNode());
            owner.Link = draft;
            secondOwner.Link = draft;
            draft.Children.Clear();
            draft.Value = 1;
            throw new PlannedException();
        }));

        Assert.Equal((0, 0, Scope), (draft.Value, draft.Children.Count, draft.GetScope()));
    }

    [Fact]
    public async Task A_disposed_scope_tells_nobody_refuses_new_work_and_still_takes_late_writes()
    {
        var counter = New<Counter>();
        var seen = Record(() => counter.Count);

        Scope.Dispose();
        counter.Actions.Add();

        Assert.Equal((0, 2, true), (seen.Count, counter.Doubled, Scope.IsIdle));
        Assert.Throws<ObjectDisposedException>(() => counter.Watch(c => c.Count, _ => { }));
        Assert.Throws<ObjectDisposedException>(New<Counter>);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => counter.Actions.RunAsync(() => throw new PlannedException()));
    }

    [Fact]
    public void The_default_scope_cannot_be_disposed() => Assert.Throws<InvalidOperationException>(StoreScope.Default.Dispose);
}
