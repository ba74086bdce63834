using System.Globalization;
using System.Windows.Input;

namespace StateStore.Tests;

public class CommandTests : ScopedTest
{
    private readonly UiThread _ui = new();
    private readonly Editor _editor;

    public CommandTests() => _editor = New<Editor>();

    [Fact]
    public void A_command_runs_its_action_only_while_its_condition_holds_and_tells_the_ui_thread()
    {
        var button = NewButton(_editor.Commands.Save);
        _editor.Commands.Save.Execute(null);
        Assert.Null(_editor.Last);

        Threads.Elsewhere(() => _editor.IsDirty = true);
        Assert.Equal([false], button.States);
        _ui.Tick();
        _ui.Enter(() => _editor.Commands.Save.Execute("ignored"));
        _ui.Enter(() => _editor.Last = "unrelated");

        Assert.Equal([false, true, false], button.States);
    }

    [Fact]
    public void Each_rows_button_follows_its_own_parameter()
    {
        Todo[] todos = [New<Todo>(), New<Todo>()];
        var buttons = todos.Select(todo => NewButton(_editor.Commands.Finish, todo)).ToList();

        _ui.Enter(() => todos[1].Done = true);
        _ui.Enter(() => todos[0].Done = true);
        _ui.Enter(() => _editor.IsDirty = true);

        Assert.Equal([true, true, false, true], buttons[0].States);
        Assert.Equal([true, false, false, true], buttons[1].States);
    }

    [Fact]
    public void A_condition_that_ignores_the_argument_is_announced_without_being_asked()
    {
        var events = 0;
        _editor.Commands.Wait.CanExecuteChanged += (_, _) => events++;

        _editor.IsDirty = true;
        Assert.False(_editor.Commands.Wait.CanExecute("0:01"));
        _editor.IsDirty = false;

        Assert.Equal(2, events);
    }

    [Fact]
    public void The_parameters_of_buttons_that_are_gone_are_let_go()
    {
        var staying = NewButton(_editor.Commands.Finish, New<Todo>());

        Assert.True(Garbage.IsCollected(() =>
        {
            var todo = New<Todo>();
            NewButton(_editor.Commands.Finish, todo).Dispose();
            NewButton(_editor.Commands.Finish, todo).Dispose();
            _ui.Tick();
            return todo;
        }));
        Assert.All(staying.States, Assert.True);
    }

    [Fact]
    public void Text_is_read_as_the_arguments_type_in_any_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        var seen = Record(() => _editor.Last);

        _editor.Commands.GoTo.Execute("5");
        _editor.Commands.Zoom.Execute("1.5");
        _editor.Commands.Pick.Execute("Friday");
        _editor.Commands.Wait.Execute("0:02");

        Assert.Equal([5, (1.5, "x"), DayOfWeek.Friday, TimeSpan.FromMinutes(2)], seen);
        Assert.False(_editor.Commands.GoTo.CanExecute("-1"));
    }

    [Fact]
    public void Null_disables_a_command_unless_the_argument_is_optional_or_nullable()
    {
        var seen = Record(() => _editor.Last);
        ICommand[] commands = [_editor.Commands.GoTo, _editor.Commands.Finish, _editor.Commands.Zoom, _editor.Commands.Pick];

        Array.ForEach(commands, command => command.Execute(null));

        Assert.Equal([false, false, true, true], commands.Select(command => command.CanExecute(null)));
        Assert.Equal([(2.0, "x"), null], seen);
    }

    [Theory]
    [InlineData("five", "text that can't be read as one")]
    [InlineData("99999999999", "text that can't be read as one")]
    [InlineData(5.5, "a System.Double")]
    public void A_wrong_parameter_fails_when_the_command_runs(object parameter, string description)
    {
        Assert.True(_editor.Commands.GoTo.CanExecute(parameter));

        var error = Assert.Throws<ArgumentException>(() => _editor.Commands.GoTo.Execute(parameter));

        Assert.StartsWith($"The command Editor.GoTo needs a System.Int32, but its CommandParameter is {description}.", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_drop_action_disables_its_command_while_it_runs_even_if_only_an_override_drops()
    {
        Editor careful = New<CarefulEditor>();
        var reply = new TaskCompletionSource();
        ICommand[] commands = [_editor.Commands.Send, _editor.Commands.Sync, careful.Commands.Sync];
        var buttons = commands.Select(command => NewButton(command, reply.Task)).ToList();

        _ui.Enter(() => Array.ForEach(commands, command => command.Execute(reply.Task)));
        reply.SetResult();
        _ui.Tick();

        Assert.Equal([[true, false, true], [true], [true, false, true]], buttons.Select(button => button.States));
        Assert.Same(careful.Commands, ((CarefulEditor)careful).Commands);
    }

    [Fact]
    public void An_async_failure_is_kept_and_reported_but_never_thrown_and_cancelling_is_none()
    {
        var failure = new PlannedException();
        _ui.Enter(() => _editor.Commands.Send.Execute(Task.FromException(failure)));
        _ui.Tick();
        Assert.Same(failure, _editor.ActionStatus.Send.Error);

        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        var reply = new TaskCompletionSource();
        _ui.Enter(() => _editor.Commands.Send.Execute(reply.Task));
        _editor.ActionStatus.Send.Cancel();
        _ui.Tick();
        _ui.Enter(() => _editor.Commands.Send.Execute(reply.Task));
        reply.SetException(failure);
        _ui.Tick();

        Assert.Equal([failure], errors);
    }

    [Fact]
    public void A_synchronous_failure_goes_to_the_scopes_handler_or_else_to_the_caller()
    {
        Assert.Throws<PlannedException>(() => _editor.Commands.Fail.Execute(null));

        List<Exception> errors = [];
        Scope.OnError = errors.Add;
        _editor.Commands.Fail.Execute(null);

        Assert.IsType<PlannedException>(Assert.Single(errors));
    }

    [Fact]
    public void Inside_a_transaction_a_failure_goes_to_the_caller_and_not_the_handler()
    {
        List<Exception> errors = [];
        Scope.OnError = errors.Add;

        Assert.Throws<PlannedException>(() => Scope.Batch(() => _editor.Commands.Fail.Execute(null)));

        Assert.Empty(errors);
    }

    [Fact]
    public void A_condition_that_throws_fails_the_control_that_asks_and_recovers()
    {
        var button = NewButton(_editor.Commands.Fail);

        _editor.IsDirty = true;
        Assert.Equal("condition", Assert.Throws<PlannedException>(() => _ui.Tick()).Message);
        _ui.Enter(() => _editor.IsDirty = false);

        Assert.Equal([true, true], button.States);
    }

    private Button NewButton(ICommand command, object? parameter = null)
    {
        Button? button = null;
        _ui.Enter(() => button = new Button(command, parameter));
        return button!;
    }

    private sealed class Button : IDisposable
    {
        private readonly ICommand _command;
        private readonly EventHandler _update;

        public Button(ICommand command, object? parameter)
        {
            _command = command;
            _update = (sender, _) =>
            {
                Assert.Same(command, sender);
                Assert.IsType<UiThread>(SynchronizationContext.Current);
                States.Add(command.CanExecute(parameter));
            };
            _update(command, EventArgs.Empty);
            command.CanExecuteChanged += _update;
            command.CanExecute(parameter);
        }

        public List<bool> States { get; } = [];

        public void Dispose() => _command.CanExecuteChanged -= _update;
    }
}
