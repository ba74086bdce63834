using StateStore;

namespace TodoConsole;

/// <summary>Turns typed commands into actions. No command prints the list after a change: a watcher does.</summary>
public sealed class Shell(TodoStore store, TextWriter output)
{
    private const string Help = """
        add <title>           rename <n> <title>    remove <n>
        done <n> [<n> ...]    open <n> [<n> ...]    clear (removes what is done)
        undo                  redo                  list
        help                  quit
        """;

    public void Run(TextReader input)
    {
        output.WriteLine(Help);
        PrintList();
        using var history = store.TrackHistory();
        using var watch = store.Watch(_ => PrintList());
        while (input.ReadLine() is { } line)
        {
            var (command, rest) = SplitFirstWord(line);
            if (command is "quit" or "exit")
            {
                return;
            }

            try
            {
                Execute(command, rest, history);
            }
            catch (ArgumentException error)
            {
                output.WriteLine(error.Message);
            }
        }
    }

    private static (string Word, string Remainder) SplitFirstWord(string text) => text.Trim().Split([' ', '\t'], 2, StringSplitOptions.TrimEntries) switch
    {
        [var word, var rest] => (word.ToLowerInvariant(), rest),
        var only => (only[0].ToLowerInvariant(), ""),
    };

    private static int Number(string text) =>
        int.TryParse(text, out var number) ? number : throw new ArgumentException($"Expected the number of a to-do, but got '{text}'.");

    private static int[] Numbers(string text) =>
        text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").Select(Number).ToArray();

    private void Execute(string command, string rest, StoreHistory history)
    {
        switch (command)
        {
            case "add":
                store.Actions.Add(rest);
                break;
            case "rename":
                var (number, title) = SplitFirstWord(rest);
                store.Actions.Rename(Number(number), title);
                break;
            case "done" or "open":
                store.Actions.Mark(Numbers(rest), done: command == "done");
                break;
            case "remove":
                store.Actions.Remove(Number(rest));
                break;
            case "clear":
                output.WriteLine($"Removed {store.Actions.ClearDone()}.");
                break;
            case "undo" or "redo":
                if (!(command == "undo" ? history.Undo() : history.Redo()))
                {
                    output.WriteLine($"There is nothing to {command}.");
                }

                break;
            case "list":
                PrintList();
                break;
            case "help":
                output.WriteLine(Help);
                break;
            case not "":
                output.WriteLine($"There is no command '{command}'. Type help.");
                break;
        }
    }

    private void PrintList()
    {
        foreach (var (index, todo) in store.Todos.Index())
        {
            output.WriteLine($"{index + 1,3}. [{(todo.Done ? 'x' : ' ')}] {todo.Title}");
        }

        output.WriteLine($"{store.Remaining} left");
    }
}
