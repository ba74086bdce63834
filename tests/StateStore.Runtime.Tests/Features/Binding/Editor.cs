namespace StateStore.Tests;

/// <summary>An action of each kind that can be a command.</summary>
[Store]
public partial class Editor
{
    public partial object? Last { get; set; }
    public partial bool IsDirty { get; set; }

    private bool CanSave => IsDirty;

    [Selector] private bool GetCanGoTo(int page) => page >= 0 && !Equals(Last, page);

    private bool CanFinish(Todo todo) => IsDirty || !todo.Done;

    private bool CanWait => !IsDirty;

    private bool CanFail() => IsDirty ? throw new PlannedException("condition") : true;

    [Action] private void Save() => (Last, IsDirty) = ("saved", false);

    [Action] private void GoTo(int page) => Last = page;

    [Action] private void Finish(Todo todo) => Last = todo;

    [Action] private void Zoom(double factor = 2, string unit = "x") => Last = (factor, unit);

    [Action] private void Pick(DayOfWeek? day) => Last = day;

    [Action] private void Wait(TimeSpan time) => Last = time;

    [Action] private void Fail() => throw new PlannedException();

    [Action(Concurrency = Concurrency.Drop)] private async ValueTask Send(Task reply, CancellationToken cancel) => await reply.WaitAsync(cancel);

    [Action] protected virtual Task Sync(Task reply) => reply;
}

[Store]
public sealed partial class CarefulEditor : Editor
{
    [Action(Concurrency = Concurrency.Drop)] protected override Task Sync(Task reply) => reply;

    [Action] private void Close() => Last = "closed";
}
