using TodoConsole;

new Shell(new TodoStore(), Console.Out).Run(Console.In);
