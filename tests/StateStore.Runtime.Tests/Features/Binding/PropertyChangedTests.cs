using System.ComponentModel;

namespace StateStore.Tests;

public class PropertyChangedTests : ScopedTest
{
    [Fact]
    public void State_and_selectors_are_each_announced_once_after_the_commit()
    {
        var counter = New<Counter>();
        List<string> seen = [];
        void Handler(object? sender, PropertyChangedEventArgs args) => seen.Add($"{args.PropertyName} {((Counter)sender!).Doubled}");
        ((INotifyPropertyChanged)counter).PropertyChanged += Handler;

        Scope.Batch(() => (counter.Count, counter.Count) = (1, 2));
        Scope.Batch(() => (counter.Count, counter.Count) = (5, 2));
        ((INotifyPropertyChanged)counter).PropertyChanged -= Handler;
        counter.Count = 3;

        Assert.Equal(["Count 4", "Doubled 4"], seen);
    }

    [Fact]
    public void A_selector_whose_value_stays_the_same_is_not_announced()
    {
        var store = New<TodoStore>();
        store.Actions.Add("a");
        List<string?> seen = [];
        ((INotifyPropertyChanged)store).PropertyChanged += (_, args) => seen.Add(args.PropertyName);

        store.Todos.Add(new Todo { Done = true });
        store.Todos[0].Done = true;

        Assert.Equal(["Remaining"], seen);
    }

    [Fact]
    public void A_handler_runs_on_the_context_it_subscribed_on_and_a_failing_one_stops_no_other()
    {
        var (todo, ui) = (New<Todo>(), new UiThread());
        List<bool> onUi = [];
        Threads.Elsewhere(() => ((INotifyPropertyChanged)todo).PropertyChanged += (_, _) => throw new PlannedException());
        ui.Enter(() => ((INotifyPropertyChanged)todo).PropertyChanged += (_, _) => onUi.Add(SynchronizationContext.Current == ui));

        ui.Enter(() => Assert.Throws<PlannedException>(() => todo.Title = "at once"));
        Threads.Elsewhere(() => Assert.Throws<PlannedException>(() => todo.Title = "posted"));
        Assert.Single(onUi);

        ui.Tick();
        Assert.Equal([true, true], onUi);
    }
}
