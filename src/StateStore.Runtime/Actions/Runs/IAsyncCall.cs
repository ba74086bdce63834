namespace StateStore;

/// <summary>The part of an async call that knows the action's types.</summary>
internal interface IAsyncCall
{
    /// <summary>The task the caller has.</summary>
    Task Task { get; }

    Task InvokeMethod(CancellationToken cancellationToken);

    void TakeResult(Task succeeded);

    void Succeed();

    void Fail(IEnumerable<Exception> errors);

    void Cancel(CancellationToken cancellationToken);
}
