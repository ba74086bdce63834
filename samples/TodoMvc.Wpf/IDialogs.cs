namespace TodoMvc.Wpf;

public interface IDialogs
{
    /// <returns>False if the user cancelled.</returns>
    bool Edit(TitleForm form);
}
