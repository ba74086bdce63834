namespace TodoMvc.Wpf;

/// <summary>What the dialog edits, so that cancelling leaves the todo alone.</summary>
[Store]
public sealed partial class TitleForm
{
    public partial string Title { get; set; } = "";

    public bool IsValid => !string.IsNullOrWhiteSpace(Title);
}
