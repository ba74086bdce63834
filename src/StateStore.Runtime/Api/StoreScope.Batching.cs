namespace StateStore;

// Grouping writes, and waiting for quiet.
public sealed partial class StoreScope
{
    /// <summary>Whether no action is running and no notification is waiting or being delivered. It is false inside a transaction of this scope.</summary>
    public bool IsIdle => IdleWaiters.IsIdle(Home);

    /// <summary>Runs the body as one transaction: listeners hear of it once, and if it throws, its writes in this scope are undone.</summary>
    public void Batch(Action body)
    {
        ArgumentNullException.ThrowIfNull(body);
        Transaction.Run(Home, body, static body => body());
    }

    /// <inheritdoc cref="Batch(Action)"/>
    /// <returns>What the body returned.</returns>
    public T Batch<T>(Func<T> body)
    {
        ArgumentNullException.ThrowIfNull(body);
        return Transaction.Run(Home, body, static body => body());
    }

    /// <summary>Like <see cref="Batch(Action)"/>, and the writes that the body makes before it returns carry the origin.</summary>
    /// <remarks>What a listener writes in answer, or an async action after its first <c>await</c>, has no origin.</remarks>
    public void Batch(ChangeOrigin origin, Action body)
    {
        ArgumentNullException.ThrowIfNull(origin);
        ArgumentNullException.ThrowIfNull(body);
        Transaction.Run(Home, ThreadState.Current, thread =>
        {
            using var writing = thread.WriteAs(thread.Writes with { Origin = origin });
            body();
        });
    }

    /// <inheritdoc cref="Batch(ChangeOrigin, Action)"/>
    /// <returns>What the body returned.</returns>
    public T Batch<T>(ChangeOrigin origin, Func<T> body)
    {
        ArgumentNullException.ThrowIfNull(body);
        T result = default!;
        Batch(origin, () => { result = body(); });
        return result;
    }

    /// <summary>Holds back all of this scope's notifications until the body has ended. Its writes commit one by one, and stay if it fails.</summary>
    public async Task BatchAsync(Func<Task> body)
    {
        ArgumentNullException.ThrowIfNull(body);
        BeginHold();
        try
        {
            await body();
        }
        catch (Exception error)
        {
            EndHold(error);
            throw;
        }

        EndHold(failure: null);
    }

    /// <summary>Holds back all of this scope's notifications until the result is disposed. Holds can overlap.</summary>
    public IDisposable HoldNotifications()
    {
        BeginHold();
        return new Subscription(() => EndHold(failure: null));
    }

    /// <summary>Completes when <see cref="IsIdle"/> is true. An action that awaits this waits for itself.</summary>
    public Task WhenIdleAsync(CancellationToken cancellationToken = default) => IdleWaiters.WhenIdleAsync(Home, cancellationToken);

    private void EndHold(Exception? failure)
    {
        var operation = Operation.Enter(Home);
        Notifications.Holds--;
        operation.Exit(failure);
    }

    private void BeginHold()
    {
        using var operation = Operation.Enter(Home);
        Notifications.Holds++;
    }
}
