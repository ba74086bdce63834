using System.Text;

namespace StateStore;

// Looking inside a scope.
[DebuggerDisplay("{DebuggerText,nq}")]
public sealed partial class StoreScope
{
    private string DebuggerText => $"{(this == Default ? "Default scope" : IsDisposed ? "Disposed scope" : "Scope")}: {string.Join(", ", Stores.Select(entry => entry.ToString()).DefaultIfEmpty("no stores"))}";

    /// <summary>
    /// The state of every store in <see cref="Stores"/> at one moment, as indented JSON for a person to read. It includes transient state,
    /// masks secrets, and has a note in place of a cycle or a value with no JSON form.
    /// </summary>
    public string Dump()
    {
        var stores = Inspection.Label(Stores);
        using var untracked = new UntrackedReads(ThreadState.Current);
        using var saving = JsonSaving.Run(Home, Inspection.Display with { WriteIndented = true }, "dump the stores", saving =>
        {
            saving.Writer.WriteStartObject();
            foreach (var (label, store) in stores)
            {
                saving.Writer.WritePropertyName(label);
                saving.WriteStore(store);
            }

            saving.Writer.WriteEndObject();
        });
        return Encoding.UTF8.GetString(saving.Written.Span);
    }

    /// <summary>Starts following a selector or a <see cref="Selection{T}"/>, to tell what it depends on and why it runs.</summary>
    /// <param name="selector">Reads it and nothing after it, as in <c>() => store.Remaining</c>. It is called once.</param>
    /// <exception cref="ArgumentException">The last thing it reads is not a selector.</exception>
    public DependencyTrace Trace<T>(Func<T> selector)
    {
        ArgumentNullException.ThrowIfNull(selector);
        var probe = new Probe(Home);
        try
        {
            probe.Read(selector);
        }
        catch (Exception error) when (error == (probe.LastInput?.Source as Selector)?.Error?.SourceException)
        {
            // A selector that throws is as worth tracing as any.
        }
        catch
        {
            probe.Dispose();
            throw;
        }

        if (probe.LastInput?.Source is Selector target)
        {
            return new(this, target, probe);
        }

        probe.Dispose();
        throw new ArgumentException("The function must read a selector, as in () => store.Remaining. To trace an expression, wrap it in scope.Select.", nameof(selector));
    }

    /// <summary>Starts following a watcher or an effect, to tell what it depends on and why it runs.</summary>
    /// <param name="subscription">What <c>Watch</c> or <c>Effect</c> returned, or a <see cref="ReadTracker"/> that has run.</param>
    /// <exception cref="ArgumentException">It is something else.</exception>
    public DependencyTrace Trace(IDisposable subscription)
    {
        ArgumentNullException.ThrowIfNull(subscription);
        return ((subscription as ReadTracker)?.Reads ?? subscription) is Reaction { RunStamp: not 0 } target
            ? new(this, target, probe: null)
            : throw new ArgumentException("Only what Watch or Effect returned can be traced, or a ReadTracker that has run. Other listeners depend on no state.", nameof(subscription));
    }
}
