using TodoMvc;

namespace StateStore.Blazor.Tests.Manual;

// <snippet initializer>
[Store]
public partial class NextTask(ITodoApi api)
{
    public partial string Title { get; private set; } = "";

    [Action(Initializer = true)]
    private async Task Load(CancellationToken cancel) => Title = (await api.GetAsync(TodoSource.Starter, cancel))[0].Title;
}
// </snippet>
