namespace Consumer;

/// <summary>
/// Runs the feature named on the command line. To add one, put <c>Name.cs</c> in the Features folder,
/// with a module initializer that calls <see cref="Add"/>, and its expected output in <c>Name.txt</c>.
/// </summary>
internal static class Program
{
    private static readonly Dictionary<string, Func<Task>> Features = [];

    public static void Add(string name, Func<Task> run) => Features.Add(name, run);

    private static Task Main(string[] args) => Features[args[0]]();
}
