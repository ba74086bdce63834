namespace StateStore.Analyzers.Tests.Bypasses;

public class UiCallTests
{
    private const string Frameworks = """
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
    public Task Calls_in_an_async_action_are_wrapped() => Desktop.Fix(
        Running("""
            if (window.{|STORE210:ShowDialog|}() == true) { Count++; }
            var answer = MessageBox.{|STORE210:Show|}("Sure?").ToString();
            var isChosen = new Microsoft.Win32.OpenFileDialog().{|STORE210:ShowDialog|}(window);
            window.Dispatcher.{|STORE210:Invoke|}(window.Close);
            await changed.{|STORE210:InvokeAsync|}(Count);
            form?.{|STORE210:NotifyFieldChanged|}("Count");
            _ = !form!.{|STORE210:Validate|}();
            dialog.{|STORE210:Close|}(1);
            """),
        Running("""
            if (await this.OutsideAsync(() => window.ShowDialog()) == true) { Count++; }
            var answer = (await this.OutsideAsync(() => MessageBox.Show("Sure?"))).ToString();
            var isChosen = await this.OutsideAsync(() => new Microsoft.Win32.OpenFileDialog().ShowDialog(window));
            await this.OutsideAsync(() => window.Dispatcher.Invoke(window.Close));
            await this.OutsideAsync(() => changed.InvokeAsync(Count));
            await this.OutsideAsync(() => form?.NotifyFieldChanged("Count"));
            _ = !await this.OutsideAsync(() => form!.Validate());
            await this.OutsideAsync(() => dialog.Close(1));
            """));

    [Fact]
    public Task A_returned_task_is_wrapped_without_await() => Desktop.Fix(
        Store("[Action] Task Run() => Tell(); Task Tell() => changed.{|STORE210:InvokeAsync|}(1);"),
        Store("[Action] Task Run() => Tell(); Task Tell() => this.OutsideAsync(() => changed.InvokeAsync(1));"));

    [Theory]
    [InlineData("[Action] void Run() => window.{|STORE210:ShowDialog|}();")]
    [InlineData("[Action] void Run() => new System.Windows.Forms.OpenFileDialog().{|STORE210:ShowDialog|}();")]
    [InlineData("IDisposable Run() => this.GetScope().Effect(() => System.Windows.Threading.Dispatcher.{|STORE210:PushFrame|}(new(Count > 0)));")]
    [InlineData("[Action] async Task Run() { await Task.Yield(); Close(); } void Close() => new MudBlazor.DialogReference().{|STORE210:Close|}();")]
    [InlineData("[Action] Task Run() => Ask(); static async Task Ask() => MessageBox.{|STORE210:Show|}(\"\");")]
    [InlineData("[Action] async Task Run(Task<string> text) => MessageBox.{|STORE210:Show|}(await text);")]
    [InlineData("[Action] async Task Run() { lock (window) { window.{|STORE210:ShowDialog|}(); } }")]
    public Task Calls_where_the_wrapper_does_not_fit_have_no_fix(string members) => Desktop.NoFix(Store(members));

    [Theory]
    [InlineData("new Microsoft.Win32.OpenFolderDialog().{|STORE210:ShowDialog|}()")]
    [InlineData("new System.Windows.Controls.PrintDialog().{|STORE210:ShowDialog|}()")]
    [InlineData("DragDrop.{|STORE210:DoDragDrop|}(window, 1, DragDropEffects.Copy)")]
    [InlineData("Application.Current.{|STORE210:Run|}(window)")]
    [InlineData("System.Windows.Threading.Dispatcher.{|STORE210:Run|}()")]
    [InlineData("System.Windows.Forms.Application.{|STORE210:DoEvents|}()")]
    [InlineData("System.Windows.Forms.MessageBox.{|STORE210:Show|}(\"\")")]
    [InlineData("System.Windows.Forms.TaskDialog.{|STORE210:ShowDialog|}(new System.Windows.Forms.TaskDialogPage())")]
    [InlineData("new System.Windows.Forms.Form().{|STORE210:ShowDialog|}()")]
    [InlineData("new System.Windows.Forms.Form().{|STORE210:Invoke|}(() => { })")]
    public Task Each_call_is_known_by_its_real_name(string call) => Desktop.Diagnostics(Store($"[Action] void Run() => {call};"));

    [Theory]
    [InlineData("this.Watch(shop => shop.Count, _ => MessageBox.{|STORE210:Show|}(\"\"));")]
    [InlineData("this.Watch(shop => shop.Count, (_, _) => Ask()); void Ask() => window.{|STORE210:ShowDialog|}();")]
    [InlineData("this.OnAction(Ask); void Ask(ActionEvent _) => window.{|STORE210:ShowDialog|}(); [Action] void Other() => Ask(null!);")]
    [InlineData("this.OnChange(_ => window.{|STORE210:ShowDialog|}());")]
    [InlineData("this.OnChange(change => _ = this.OutsideAsync(() => window.ShowDialog()));")]
    [InlineData("this.OnChange(_ => window.Dispatcher.Invoke(window.Close));")]
    public Task A_listener_may_wait_for_the_ui_thread_but_not_run_a_message_loop(string members) => Desktop.NoFix(Store($"IDisposable Listen() => {members}"));

    [Theory]
    [InlineData("[Action] void Run() => window.Dispatcher.InvokeAsync(() => window.ShowDialog());")]
    [InlineData("[Action] void Run() { _ = changed.InvokeAsync(1); form?.Validate(); dialog.Close(1); window.Show(); }")]
    [InlineData("[Action] void Run() { } async Task Plain() { window.ShowDialog(); await changed.InvokeAsync(1); }")]
    [InlineData("[Action] Task Run() => this.OutsideAsync(Ask); void Ask() => window.ShowDialog();")]
    [InlineData("[Action] Task Run(Func<Func<Task>, Task> dispatch) => dispatch(() => changed.InvokeAsync(1));")]
    [InlineData("[Action] async Task Run(Avalonia.Controls.Window other) => await other.ShowDialog(other);")]
    [InlineData("[Action] async Task Run() => ShowDialog(); void ShowDialog() => Count++;")]
    public Task Calls_that_work_as_they_are_are_fine(string members) => Desktop.Diagnostics(Store(members));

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
