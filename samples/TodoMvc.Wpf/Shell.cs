namespace TodoMvc.Wpf;

/// <summary>What this window adds to the todo list that all the samples share.</summary>
[Store]
public sealed partial class Shell(TodoStore list, IDialogs dialogs)
{
    public TodoStore List => list;

    public partial Todo? Selected { get; set; }

    private bool CanRename => Selected is not null;

    [Action]
    private async Task Rename()
    {
        var todo = Selected!;
        var form = new TitleForm { Title = todo.Title };
        if (await this.OutsideAsync(() => dialogs.Edit(form)))     // calls ShowDialog
        {
            list.Actions.Rename(todo, form.Title);
        }
    }
}
