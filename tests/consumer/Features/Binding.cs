using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Consumer.Features;

/// <summary>What a XAML framework would do, including reading command parameters from text, which must need no reflection.</summary>
internal static partial class Binding
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Binding), Run);

    private static Task Run()
    {
        var planner = new Planner();
        IList shown = planner.Days;
        planner.Days.CollectionChanged += (_, change) => Console.WriteLine($"{change.Action}, now {shown.Count}");
        planner.Commands.Skip.CanExecuteChanged += (_, _) => Console.WriteLine($"can skip: {planner.Commands.Skip.CanExecute("2")}");
        ((INotifyPropertyChanged)planner.ActionStatus.Book).PropertyChanged += (_, change) => Console.WriteLine(change.PropertyName);

        planner.Commands.Plan.Execute("Friday");
        planner.Commands.Skip.Execute("2");
        planner.Commands.Book.Execute("2030-01-31");
        return Task.CompletedTask;
    }

    [Store]
    private sealed partial class Planner
    {
        public partial StoreList<DayOfWeek> Days { get; } = [];

        private bool CanSkip => Days.Count > 0;

        [Action]
        private void Plan(DayOfWeek day) => Days.AddRange([day, day + 1]);

        [Action]
        private void Skip(int count) => Days.RemoveRange(0, count);

        [Action]
        private Task Book(DateOnly date)
        {
            Console.WriteLine(date.DayOfWeek);
            return new TaskCompletionSource().Task;
        }
    }
}
