using System.Globalization;
using System.Windows.Input;

namespace StateStore.CompilerServices;

/// <summary>Makes the commands of a store. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StoreCommands
{
    // A field would make every store with an action larger, whether or not the app has any XAML.
    private static readonly ConditionalWeakTable<IStore, object> ByStore = [];

    /// <summary>The store's one <c>Commands</c> object.</summary>
    public static TCommands Of<TStore, TCommands>(TStore store, Func<TStore, TCommands> create)
        where TStore : class, IStore
        where TCommands : class =>
        (TCommands)ByStore.GetOrAdd(store, static (store, create) => create((TStore)store), create);

    /// <summary>A command that ignores its parameter.</summary>
    /// <param name="store">The store.</param>
    /// <param name="name">The action's name.</param>
    /// <param name="run">Dispatches the action, and returns its task if it has one.</param>
    /// <param name="canRun">The user's condition, if there is one.</param>
    public static ICommand Create(IStore store, string name, Func<Task?> run, Func<bool>? canRun) =>
        new StoreCommand(StoreNode.Of(store), name, _ => run(), canRun, _ => true, dependsOnParameter: false);

    /// <summary>A command whose parameter is the action's first argument.</summary>
    /// <param name="store">The store.</param>
    /// <param name="name">The action's name.</param>
    /// <param name="run">Dispatches the action, and returns its task if it has one.</param>
    /// <param name="canRun">The user's condition, if there is one.</param>
    /// <param name="canRunWith">The user's condition, if it takes the argument.</param>
    /// <param name="whenNull">Gives the argument for a null parameter. Without it, null disables the command.</param>
    /// <param name="parse">Reads the argument from text, if its type has a way to.</param>
    public static ICommand Create<T>(IStore store, string name, Func<T, Task?> run, Func<bool>? canRun, Func<T, bool>? canRunWith, Func<T>? whenNull, Func<string, T>? parse)
    {
        var node = StoreNode.Of(store);
        var argument = new CommandArgument<T>($"{node.Shape.Name}.{name}", whenNull, parse);
        return new StoreCommand(node, name, parameter => run(argument.From(parameter)), canRun, parameter => argument.Allows(parameter, canRunWith), dependsOnParameter: canRunWith is not null);
    }

    /// <summary>Reads a value as XAML writes it, whatever the user's culture.</summary>
    public static T Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);
}
