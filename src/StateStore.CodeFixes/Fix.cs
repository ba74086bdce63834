using Microsoft.CodeAnalysis;

namespace StateStore.CodeFixes;

/// <summary>An entry in the light-bulb menu. Its edits are worked out only when the user picks or previews it.</summary>
internal sealed class Fix(string title, Func<Edits, CancellationToken, Task> edit)
{
    public Fix(string title, Action<Edits> edit)
        : this(title, (edits, _) =>
        {
            edit(edits);
            return Task.CompletedTask;
        })
    {
    }

    public string Title => title;

    public async Task<Solution> ApplyAsync(Solution solution, CancellationToken cancellation)
    {
        var edits = new Edits();
        await edit(edits, cancellation).ConfigureAwait(false);
        return edits.ApplyTo(solution, cancellation);
    }
}
