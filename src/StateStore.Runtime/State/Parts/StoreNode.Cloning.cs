namespace StateStore.CompilerServices;

public sealed partial class StoreNode
{
    /// <summary>Whether <see cref="Clone"/> made the store, and no constructor.</summary>
    internal bool IsCopy { get; private set; }

    /// <summary>Whether the running transaction, selector or factory has made the store, so that an assignment is part of constructing it.</summary>
    public bool IsBeingConstructed => IsNewborn(ThreadState.Current);

    // A constructor would need its arguments again, and may subscribe to things or start saving.
    [SuppressMessage("Usage", "CA1816", Justification = "What a finalizer would release belongs to the original.")]
    internal IGeneratedStore Clone()
    {
        var copy = (IGeneratedStore)MemberwiseClone(Store);
        GC.SuppressFinalize(copy);
        Shape.DetachWithBases(copy);
        copy.Node.IsCopy = true;
        copy.Node.Bind(copy);
        return copy;
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern object MemberwiseClone(object target);
}

public abstract partial class StoreShape
{
    internal void DetachWithBases(IStore copy)
    {
        _base?.DetachWithBases(copy);
        try
        {
            Detach(copy);
        }
        catch (MissingFieldException)
        {
            // A compiled base class keeps an event's handlers somewhere else than C# would. Those come last.
        }
    }

    /// <summary>Clears, in a field-by-field copy of a store, what the class has that is tied to the original: its node, its facades and its event handlers.</summary>
    protected virtual void Detach(IStore copy) =>
        throw new NotSupportedException($"{Name} can't be copied, because it was compiled with an older StateStore. Rebuild its project with this version, or supply a function that constructs it.");
}
