using System.Collections;
using System.ComponentModel;

namespace StateStore.Tests;

public partial class HandlerContextTests : ScopedTest
{
    private readonly UiThread _ui = new();
    private readonly List<string?> _seen = [];

    [Fact]
    public void Action_status_is_announced_on_the_ui_thread_until_the_handler_is_removed()
    {
        var editor = New<Editor>();
        INotifyPropertyChanged status = editor.ActionStatus.Sync;
        var reply = new TaskCompletionSource();
        _ui.Enter(() => status.PropertyChanged += Note);

        _ui.Enter(() => editor.Commands.Sync.Execute(reply.Task));
        Assert.Equal(["IsPending"], _seen);
        Scope.OnError = _ => { };
        reply.SetException(new PlannedException());
        _ui.Tick();
        status.PropertyChanged -= Note;
        _ui.Enter(() => editor.Commands.Sync.Execute(Task.CompletedTask));

        Assert.Equal(["IsPending", "Error", "IsPending"], _seen);
    }

    [Fact]
    public void A_history_announces_what_can_be_undone_and_redone()
    {
        var counter = New<Counter>();
        using var history = counter.TrackHistory();
        _ui.Enter(() => ((INotifyPropertyChanged)history).PropertyChanged += Note);

        Threads.Elsewhere(Threads.Repeat(2, () => counter.Count++));
        _ui.Tick();
        _ui.Enter(() => history.Undo());

        Assert.Equal(["CanUndo", "CanRedo"], _seen);
    }

    [Fact]
    public void A_selection_announces_each_value_that_its_comparer_calls_new_and_a_failure_too()
    {
        var name = Value<string?>(null);
        var trimmed = Scope.Select(() => name.Value!.Trim(), StringComparer.OrdinalIgnoreCase);
        _ui.Enter(() => ((INotifyPropertyChanged)trimmed).PropertyChanged += Note);

        Threads.Elsewhere(() => name.Value = "a");
        _ui.Tick();
        _ui.Enter(() => name.Value = "A ");
        Assert.Equal(["Value"], _seen);

        _ui.Enter(() => name.Value = null);
        Assert.Equal(["Value", "Value"], _seen);
    }

    [Fact]
    public void A_set_and_a_dictionary_announce_their_count_and_a_dictionary_its_indexer()
    {
        var board = New<Json.Board>();
        _ui.Enter(() => Array.ForEach<INotifyPropertyChanged>([board.Tags, board.ByName], source => source.PropertyChanged += Note));

        Threads.Elsewhere(() => board.Tags.Add("a"));
        _ui.Tick();
        _ui.Enter(() => board.ByName["a"] = new());
        _ui.Enter(() => board.ByName["a"] = new());

        Assert.Equal(["Count", "Count", "Item[]", "Item[]"], _seen);
    }

    [Fact]
    public void Many_background_writes_are_one_posted_event()
    {
        var counter = New<Counter>();
        _ui.Enter(() => ((INotifyPropertyChanged)counter).PropertyChanged += Note);

        Threads.Elsewhere(Threads.Repeat(1000, () => counter.Count++));

        Assert.Equal(1, _ui.Tick());
        Assert.Equal(["Count", "Doubled"], _seen);
    }

    [Fact]
    public void A_handler_that_is_removed_does_not_get_what_was_posted_for_it()
    {
        var counter = New<Counter>();
        _ui.Enter(() => ((INotifyPropertyChanged)counter).PropertyChanged += Note);
        Threads.Elsewhere(() => counter.Count++);

        ((INotifyPropertyChanged)counter).PropertyChanged -= Note;

        Assert.Equal(1, _ui.Tick());
        Assert.Empty(_seen);
    }

    // A dispatcher may install a new context object for each priority or operation.
    [Fact]
    public Task Another_context_object_on_the_same_ui_thread_is_the_same_place() => Threads.Start(() =>
    {
        var shelf = New<Shelf>();
        _ui.Enter(() =>
        {
            ((INotifyPropertyChanged)shelf).PropertyChanged += Note;
            shelf.Items.CollectionChanged += (_, change) => _seen.Add($"{change.Action}");
        });

        new UiThread().Enter(() =>
        {
            shelf.Selected = 1;
            shelf.Items.Add(4);
            Threads.Elsewhere(shelf.Items.Clear);
            Assert.Equal(4, ((ICollection)shelf.Items).Count);
        });

        Assert.Equal(["Selected", "Add"], _seen);
    });

    // Blazor's circuits take turns on pool threads.
    [Fact]
    public Task Another_context_on_the_same_pool_thread_is_not() => Task.Run(() =>
    {
        var shelf = New<Shelf>();
        _ui.Enter(() => ((INotifyPropertyChanged)shelf).PropertyChanged += Note);

        new UiThread().Enter(() => shelf.Selected = 1);
        Assert.Empty(_seen);

        _ui.Tick();
        Assert.Equal(["Selected"], _seen);
    });

    [Fact]
    public void A_base_classs_event_reaches_a_binding_on_the_ui_thread()
    {
        var model = New<Derived>();
        List<string?> direct = [];
        model.PropertyChanged += (_, args) => direct.Add(args.PropertyName);
        _ui.Enter(() => ((INotifyPropertyChanged)model).PropertyChanged += Note);

        model.Count++;
        model.OnPropertyChanged("Plain");
        model.OnPropertyChanged("Plain");
        Assert.Empty(_seen);
        _ui.Tick();
        ((INotifyPropertyChanged)model).PropertyChanged -= Note;

        Assert.Equal(["Count", "Plain"], _seen);
        Assert.Equal(["Count", "Plain", "Plain"], direct);
        Assert.Equal(1, model.HandlerCount);
    }

    private void Note(object? sender, PropertyChangedEventArgs args)
    {
        Assert.IsType<UiThread>(SynchronizationContext.Current);
        _seen.Add(args.PropertyName);
    }

    public class Observable : INotifyPropertyChanged
    {
        public event PropertyChangedEventHandler? PropertyChanged;

        public int HandlerCount => PropertyChanged?.GetInvocationList().Length ?? 0;

        public void OnPropertyChanged(string name) => PropertyChanged?.Invoke(this, new(name));
    }

    [Store]
    public partial class Model : Observable
    {
        public partial int Count { get; set; }
    }

    [Store]
    public sealed partial class Derived : Model;
}
