namespace StateStore.Analyzers.Tests.Bypasses;

public class UiCallTests
{
    private const string Frameworks = """
        namespace System.Windows
        {
            class Window { public bool? ShowDialog() => true; public void Show() { } }
            static class MessageBox { public static int Show(string text) => 0; }
        }
        namespace System.Windows.Threading { class Dispatcher { public static void PushFrame(object frame) { } } }
        namespace System.Windows.Forms { class CommonDialog { public int ShowDialog() => 0; } class OpenFileDialog : CommonDialog; }
        namespace Avalonia.Controls { class Window { public Task ShowDialog(Window owner) => Task.CompletedTask; } }
        namespace Microsoft.AspNetCore.Components { struct EventCallback<T> { public Task InvokeAsync(T value) => Task.CompletedTask; } }
        namespace Microsoft.AspNetCore.Components.Forms { class EditContext { public bool Validate() => true; public void NotifyFieldChanged(string field) { } } }
        namespace MudBlazor
        {
            interface IDialogReference { void Close(); }
            interface IMudDialogInstance { void Close<T>(T result); }
            class DialogReference : IDialogReference { public void Close() { } }
        }
        """;

    [Fact]
    public Task Calls_in_an_async_action_are_wrapped() => Check.Fix(
        Running("""
            if (window.{|STORE210:ShowDialog|}() == true) { Count++; }
            var answer = MessageBox.{|STORE210:Show|}("Sure?").ToString();
            await changed.{|STORE210:InvokeAsync|}(Count);
            form?.{|STORE210:NotifyFieldChanged|}("Count");
            _ = !form!.{|STORE210:Validate|}();
            dialog.{|STORE210:Close|}(1);
            """),
        Running("""
            if (await this.OutsideAsync(() => window.ShowDialog()) == true) { Count++; }
            var answer = (await this.OutsideAsync(() => MessageBox.Show("Sure?"))).ToString();
            await this.OutsideAsync(() => changed.InvokeAsync(Count));
            await this.OutsideAsync(() => form?.NotifyFieldChanged("Count"));
            _ = !await this.OutsideAsync(() => form!.Validate());
            await this.OutsideAsync(() => dialog.Close(1));
            """));

    [Fact]
    public Task A_returned_task_is_wrapped_without_await() => Check.Fix(
        Store("[Action] Task Run() => Tell(); Task Tell() => changed.{|STORE210:InvokeAsync|}(1);"),
        Store("[Action] Task Run() => Tell(); Task Tell() => this.OutsideAsync(() => changed.InvokeAsync(1));"));

    [Theory]
    [InlineData("[Action] void Run() => window.{|STORE210:ShowDialog|}();")]
    [InlineData("[Action] void Run() => new System.Windows.Forms.OpenFileDialog().{|STORE210:ShowDialog|}();")]
    [InlineData("IDisposable Run() => this.GetScope().Effect(() => System.Windows.Threading.Dispatcher.{|STORE210:PushFrame|}(Count));")]
    [InlineData("[Action] async Task Run() { await Task.Yield(); Close(); } void Close() => new MudBlazor.DialogReference().{|STORE210:Close|}();")]
    [InlineData("[Action] Task Run() => Ask(); static async Task Ask() => MessageBox.{|STORE210:Show|}(\"\");")]
    [InlineData("[Action] async Task Run(Task<string> text) => MessageBox.{|STORE210:Show|}(await text);")]
    [InlineData("[Action] async Task Run() { lock (window) { window.{|STORE210:ShowDialog|}(); } }")]
    public Task Calls_where_the_wrapper_does_not_fit_have_no_fix(string members) => Check.NoFix(Store(members));

    [Theory]
    [InlineData("[Action] void Run() { _ = changed.InvokeAsync(1); form?.Validate(); dialog.Close(1); window.Show(); }")]
    [InlineData("[Action] void Run() { } async Task Plain() { window.ShowDialog(); await changed.InvokeAsync(1); }")]
    [InlineData("[Action] Task Run() => this.OutsideAsync(Ask); void Ask() => window.ShowDialog();")]
    [InlineData("[Action] Task Run(Func<Func<Task>, Task> dispatch) => dispatch(() => changed.InvokeAsync(1));")]
    [InlineData("[Action] async Task Run(Avalonia.Controls.Window other) => await other.ShowDialog(other);")]
    [InlineData("[Action] async Task Run() => ShowDialog(); void ShowDialog() => Count++;")]
    public Task Calls_that_work_as_they_are_are_fine(string members) => Check.Diagnostics(Store(members));

    private static string Running(string statements) => Store($$"""
        [Action] async Task Run()
        {
        {{statements}}
        }
        """);

    private static string Store(string members) => $$"""
        using System.Windows;
        using Microsoft.AspNetCore.Components;
        using Microsoft.AspNetCore.Components.Forms;

        class Confirm : Window;

        [Store] partial class Shop(Confirm window, EventCallback<int> changed, EditContext? form, MudBlazor.IMudDialogInstance dialog)
        {
            public partial int Count { get; set; }
        {{members}}
        }

        {{Frameworks}}
        """;
}
