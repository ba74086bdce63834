using System.ComponentModel;

namespace Compatibility.App.Checks;

internal static class Binding
{
    public static Task RunAsync()
    {
        using var scope = new StoreScope();
        var cart = scope.Create(() => new Cart());
        Listen(cart, () => cart.Note = "heard", () => cart.Note = "unheard");
        Listen(cart, () => cart.Actions.Add("tea"), () => cart.Actions.Add("jam"));
        var editor = scope.Create(() => new Editor());
        Listen(editor, () => editor.Text = "heard", () => editor.Text = "unheard");
        var dialog = scope.Create(() => new Dialog());
        Listen(dialog, () => dialog.IsOpen = true, () => dialog.IsOpen = false);

        editor.PropertyChanged += (_, change) => Console.WriteLine($"own event: {change.PropertyName}");
        editor.Text = "direct";

        var commands = cart.Commands;
        cart.Lines.CollectionChanged += (_, change) => Console.WriteLine($"{change.Action} {change.OldStartingIndex} {change.NewStartingIndex}");
        cart.Lines.Move(0, 1);
        Console.WriteLine($"can drop: {commands.Drop.CanExecute("1")}, {commands.Drop.CanExecute(2)}, {commands.Drop.CanExecute(null)}");
        commands.Drop.Execute("1");
        commands.Deliver.Execute("Friday");
        commands.Deliver.Execute(null);
        Console.WriteLine(string.Join(", ", cart.Days));

        Console.WriteLine($"can empty: {commands.Empty.CanExecute(null)}");
        commands.Empty.CanExecuteChanged += (_, _) => Console.WriteLine($"can empty now: {commands.Empty.CanExecute(null)}");
        commands.Empty.Execute(null);
        return Task.CompletedTask;
    }

    private static void Listen(INotifyPropertyChanged source, Action during, Action after)
    {
        source.PropertyChanged += Print;
        during();
        source.PropertyChanged -= Print;
        after();

        static void Print(object? sender, PropertyChangedEventArgs change) => Console.WriteLine($"{sender?.GetType().Name}.{change.PropertyName}");
    }
}
