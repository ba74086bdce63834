namespace StateStore;

/// <summary>The cached results of one store's selector with parameters. It keeps one while it is observed, and otherwise until the operation that asked for it ends.</summary>
internal sealed class SelectorFamily<TArguments, T>(StoreNode node, SelectorMethod<TArguments, T> method) : IStorePart
    where TArguments : struct
{
    private readonly Dictionary<TArguments, Member> _members = [];

    public object Key => method;

    public bool HasWork => false;

    private StoreNode Node => node;

    private SelectorMethod<TArguments, T> Method => method;

    public static SelectorFamily<TArguments, T> Of(StoreNode node, SelectorMethod<TArguments, T> method) =>
        node.Extras.GetOrAdd(method, static (node, method) => new SelectorFamily<TArguments, T>(node, (SelectorMethod<TArguments, T>)method));

    public Selector<T> For(TArguments arguments, ThreadState thread)
    {
        if (!_members.TryGetValue(arguments, out var member))
        {
            _members[arguments] = member = new Member(this, arguments);
            thread.Send(node, new Eviction(member));
        }

        return member;
    }

    public void OnMoved(StoreScope from, ThreadState thread)
    {
        foreach (var member in _members.Values)
        {
            Adoption.Recheck(member, thread);
        }
    }

    private sealed class Eviction(Member member) : IScopeMessage
    {
        public void Receive(ThreadState thread)
        {
            if (!member.IsObserved)
            {
                member.OnUnobserved();
            }
        }
    }

    private sealed class Member(SelectorFamily<TArguments, T> family, TArguments arguments) : Selector<T>(family.Node, family.Method.Comparer)
    {
        public override string Description => $"the selector {family.Node.Shape.Name}.{family.Method.Name}";

        public override void OnObserved() => family._members.TryAdd(arguments, this);

        public override void OnUnobserved()
        {
            if (family._members.TryGetValue(arguments, out var listed) && listed == this)
            {
                family._members.Remove(arguments);
            }
        }

        [StackTraceHidden]
        protected override void Compute() => Keep(family.Method.Compute(family.Node.Store, arguments));
    }
}
