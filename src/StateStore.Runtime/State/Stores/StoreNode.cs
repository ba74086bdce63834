namespace StateStore.CompilerServices;

/// <summary>The runtime's part of one store. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class StoreNode : StateNode
{
    internal static IConstructionListener? ConstructionListener;

    private IGeneratedStore? _store;
    private StoreShape? _shape;

    // By member index. Each is made on first need, so a store nobody observes stays small.
    private Source?[]? _sources;
    private StoreExtras? _extras;

    /// <summary>Creates the node of a store that is being constructed.</summary>
    public StoreNode() => ConstructionListener?.OnCreated(this);

    /// <summary>Whether this thread is in a transaction or an evaluation, where reads go through <see cref="ReadTracked"/>.</summary>
    public static bool IsTracking
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ThreadState.IsInOperation;
    }

    internal IGeneratedStore Store => _store!;

    internal StoreShape Shape => _shape!;

    internal override object Facade => Store;

    internal override bool HasWork => Array.Exists(_extras?.Parts ?? [], static part => part.HasWork);

    internal StoreExtras Extras => _extras ?? Publish(ref _extras, new StoreExtras(this));

    internal StoreExtras? ExtrasIfAny => _extras;

    /// <summary>Stores the value unless another thread got there first, and returns the one that stays.</summary>
    public static T Publish<T>(ref T? location, T value)
        where T : class => Interlocked.CompareExchange(ref location, value, null) ?? value;

    /// <summary>Reads a selector property.</summary>
    [StackTraceHidden]
    public T Select<T>(IGeneratedStore store, SelectorProperty<T> selector)
    {
        var thread = ThreadState.Current;
        return thread.IsEvaluating && Evaluation.Of(thread).LocalScope == Scope && SourceIfAny(selector) is { } source
            ? Unsafe.As<Selector<T>>(source).ReadLocal(ref Evaluation.Of(thread), thread)
            : Bind(store).HoldAndSelect(selector, thread);
    }

    /// <summary>Calls a selector that has parameters.</summary>
    [StackTraceHidden]
    public T Select<TArguments, T>(IGeneratedStore store, SelectorMethod<TArguments, T> selector, TArguments arguments)
        where TArguments : struct =>
        Operation.Read(Bind(store), new Arguments<StoreNode, SelectorMethod<TArguments, T>, TArguments>(this, selector, arguments), [StackTraceHidden] static (read, thread) =>
            SelectorFamily<TArguments, T>.Of(read.Item1, read.Item2).For(read.Item3, thread).ReadHeld(thread));

    internal static StoreNode Of(IStore store, [CallerArgumentExpression(nameof(store))] string? parameterName = null)
    {
        ArgumentNullException.ThrowIfNull(store, parameterName);
        return store is IGeneratedStore generated
            ? generated.Node.Bind(generated)
            : throw new ArgumentException($"{store.GetType()} implements IStore by hand. Mark it [Store] and make it partial instead.", parameterName);
    }

    /// <summary>A field initializer can't see <c>this</c>, so the node learns its store on first use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal StoreNode Bind(IGeneratedStore store)
    {
        if (Volatile.Read(ref _store) is null)
        {
            BindNow(store);
        }

        return this;
    }

    /// <summary>Initializers and constructors can fill a property without its setter, so those children are adopted here.</summary>
    internal void AdoptInitialChildren()
    {
        foreach (var property in Shape.NodeProperties)
        {
            Adoption.Place(property.ChildOf(Store), this);
        }
    }

    /// <summary>The graph node of a property or selector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Source SourceOf(StoreMember member)
    {
        Scope.AssertHeld();
        return SourceIfAny(member) ?? CreateSource(member);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Source? SourceIfAny(StoreMember member) => _sources is { } sources && member.Index is var index && (uint)index < (uint)sources.Length ? sources[index] : null;

    internal override void CollectChildren(List<StateNode> children)
    {
        foreach (var property in Shape.NodeProperties)
        {
            if (property.ChildOf(Store) is { } child)
            {
                children.Add(child);
            }
        }
    }

    internal override void OnMoved(StoreScope from, ThreadState thread)
    {
        from.AssertHeld();
        Scope.AssertHeld();
        foreach (var source in _sources ?? [])
        {
            Adoption.Recheck(source, thread);
        }

        foreach (var part in _extras?.Parts ?? [])
        {
            part.OnMoved(from, thread);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    [StackTraceHidden]
    private T HoldAndSelect<T>(SelectorProperty<T> selector, ThreadState thread)
    {
        if (thread.Depth == 0)
        {
            return Operation.Read(this, new Arguments<StoreNode, SelectorProperty<T>>(this, selector), [StackTraceHidden] static (read, thread) => read.Item1.SelectHeld(read.Item2, thread));
        }

        thread.Retain(this);
        return SelectHeld(selector, thread);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [StackTraceHidden]
    private T SelectHeld<T>(SelectorProperty<T> selector, ThreadState thread) =>
        Unsafe.As<Selector<T>>(SourceOf(selector)).ReadHeld(thread);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Source CreateSource(StoreMember member)
    {
        EndConstruction();
        if (MetadataUpdater.IsSupported)
        {
            MakeRoomFor(member);
        }

        var source = (_sources ??= new Source?[Shape.MemberCount])[member.Index] = member.CreateSource(this);
        Shape.OnSourceCreated?.Invoke(this, member);
        return source;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void BindNow(IGeneratedStore store)
    {
        _shape = store.Shape;
        if (MetadataUpdater.IsSupported)
        {
            OnBindingShape(store);
        }

        var afterwards = IsCopy ? null : ConstructionListener?.OnBinding(this, store);
        Volatile.Write(ref _store, store);
        AdoptInitialChildren();
        afterwards?.Invoke();
        _shape.OnSourceCreated?.Invoke(this, null);
    }
}
