namespace StateStore;

/// <summary>Finds out what a function reads, which is then in its inputs. It keeps those observed until disposed, but never makes one run.</summary>
internal sealed class Probe(ScopeMember home) : Reaction(home)
{
    public override string Description => "a trace";

    // A pure reader would not depend on a store that it constructs.
    public override bool IsPure => false;

    public T Read<T>(Func<T> read) => Operation.Read(Home, this, (probe, thread) => Evaluation.Run(probe, thread, read, static (read, _) => read()));

    public override bool Prepare(ThreadState thread) => false;

    public override void Invoke(ThreadState thread)
    {
    }
}
