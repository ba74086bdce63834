using StateStore.Forms;

namespace StateStore.Wpf.Tests;

public partial class FormTests : WpfTest
{
    [Fact]
    public Task A_text_box_shows_and_clears_an_error_and_the_buttons_follow() => Run(async () =>
    {
        using var draft = New<Member>().CreateDraft();
        var window = await Show(draft, """
            <TextBox Text="{Binding Value.Name, UpdateSourceTrigger=PropertyChanged}" />
            <TextBlock x:Name="Message" Text="{Binding Validation[Name]}" />
            <Button x:Name="Save" Command="{Binding CommitCommand}" /><Button x:Name="Cancel" Command="{Binding RevertCommand}" />
            """);
        var (box, save, cancel) = (window.The<TextBox>(), window.Named<Button>("Save"), window.Named<Button>("Cancel"));
        Assert.Equal(("", "", false, false), Shown());

        box.Text = "";
        await Settle();
        Assert.Equal(("no name", "no name", false, true), Shown());
        await cancel.Press();
        Assert.Equal((("", "", false, false), "Ann"), (Shown(), box.Text));

        await Write(inBackground: true, () => draft.Validation.AddError("Name", "taken"));
        Assert.Equal(("taken", "taken", false, false), Shown());
        box.Text = "Bo";
        await Settle();
        Assert.Equal(("", "", true, true), Shown());
        await save.Press();
        Assert.Equal((("", "", false, false), "Bo"), (Shown(), draft.Original.Name));

        (string, string, bool, bool) Shown() =>
            (string.Concat(Validation.GetErrors(box).Select(error => error.ErrorContent)), window.Named<TextBlock>("Message").Text, save.IsEnabled, cancel.IsEnabled);
    });

    [Store(Validate = true)]
    public sealed partial class Member
    {
        [System.ComponentModel.DataAnnotations.Required(ErrorMessage = "no name")]
        public partial string Name { get; set; } = "Ann";
    }
}
