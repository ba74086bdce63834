using Avalonia.Controls;
using Avalonia.Data;
using StateStore.Forms;
using static TodoMvc.Desktop.Tests.Headless;

namespace TodoMvc.Desktop.Tests;

public partial class FormTests
{
    [Fact]
    public Task A_text_box_shows_and_clears_an_error_and_the_button_follows() => Run(scope =>
    {
        using var draft = scope.Create(() => new Member()).CreateDraft();
        var (box, message, save) = (new TextBox(), new TextBlock(), new Button { Content = "Save" });
        box.Bind(TextBox.TextProperty, new ReflectionBinding("Value.Name"));
        message.Bind(TextBlock.TextProperty, new ReflectionBinding("Validation[Name]"));
        save.Bind(Button.CommandProperty, new ReflectionBinding("CommitCommand"));
        Open(new Window { DataContext = draft, Content = new StackPanel { Children = { box, message, save } } });
        Assert.Equal(("", null, false), Shown());

        box.Text = "";
        Assert.Equal(("no name", "no name", false), Shown());
        InBackground(draft.Revert);
        Assert.Equal((("", null, false), "Ann"), (Shown(), box.Text));

        InBackground(() => draft.Validation.AddError("Name", "taken"));
        Assert.Equal(("taken", "taken", false), Shown());
        box.Text = "Bo";
        Assert.Equal(("", null, true), Shown());
        save.Press();
        Assert.Equal((("", null, false), "Bo"), (Shown(), draft.Original.Name));

        (string, string?, bool) Shown()
        {
            Settle();
            return (string.Concat(DataValidationErrors.GetErrors(box) ?? []), message.Text, save.IsEffectivelyEnabled);
        }
    });

    [Store(Validate = true)]
    public sealed partial class Member
    {
        [System.ComponentModel.DataAnnotations.Required(ErrorMessage = "no name")]
        public partial string Name { get; set; } = "Ann";
    }
}
