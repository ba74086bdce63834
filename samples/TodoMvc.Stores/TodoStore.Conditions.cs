namespace TodoMvc;

// A member named Can plus an action's name enables and disables that action's command in XAML.
public sealed partial class TodoStore
{
    private bool CanAdd => !string.IsNullOrWhiteSpace(NewTitle);

    private bool CanClearDone => HasDone;
}
