using Compatibility.App;
using Compatibility.App.Checks;

if (args is ["save", var target])
{
    await SavedFiles.WriteAsync(target);
    return;
}

if (args is not ["check", var saved, var assemblyList])
{
    throw new ArgumentException("Pass 'check SAVED_FOLDER ASSEMBLY_LIST' or 'save FOLDER'.");
}

// The expected text is UTF-8 whatever the locale.
Console.OutputEncoding = new System.Text.UTF8Encoding();
await Run(nameof(Actions), Actions.RunAsync);
await Run(nameof(AsyncActions), AsyncActions.RunAsync);
await Run(nameof(Inheritance), Inheritance.RunAsync);
await Run(nameof(Binding), Binding.RunAsync);
await Run(nameof(Changes), Changes.RunAsync);
await Run(nameof(Json), Json.RunAsync);
await Run(nameof(Persistence), () => Persistence.RunAsync(saved));
await Run(nameof(Hosting), Hosting.RunAsync);
await Run(nameof(Blazor), Blazor.RunAsync);
await Run(nameof(DevTools), DevTools.RunAsync);
await Run(nameof(Testing), Testing.RunAsync);

// The script compares these files with the packages, to be sure which libraries ran.
File.WriteAllLines(assemblyList, AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.Location));

static Task Run(string name, Func<Task> check)
{
    Console.WriteLine($"# {name}");

    // A check waits for signals, and a broken library may never give them.
    return Task.Run(check).WaitAsync(TimeSpan.FromMinutes(1));
}
