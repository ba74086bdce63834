namespace StateStore.CompilerServices;

/// <summary>Something that belongs to a scope and is guarded by that scope's lock. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class ScopeMember
{
    /// <summary>Changes at most once, when a store joins a scope, and only while both gates are held.</summary>
    internal StoreScope Scope;

    internal ScopeMember(StoreScope scope) => Scope = scope;

    /// <summary>Whether any of its <see cref="StoreScope.Work"/> is under way. All of it counts for the home of a scope.</summary>
    internal virtual bool HasWork => Scope.Work.Count > 0;

    /// <summary>What a message calls it. Null for the home of a scope.</summary>
    internal virtual string? Label => null;

    /// <summary>It and all that it holds, as far as this thread has their gates. Null for the home of a scope, which stands for everything.</summary>
    internal virtual IEnumerable<ScopeMember>? SelfAndHeld() => null;
}
