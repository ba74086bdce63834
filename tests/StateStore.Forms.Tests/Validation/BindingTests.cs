using System.ComponentModel;

namespace StateStore.Tests;

public class BindingTests : ScopedTest
{
    [Fact]
    public void ErrorsChanged_is_raised_on_the_subscribers_thread_for_each_property_whose_errors_changed()
    {
        var (ui, booking) = (new UiThread(), Scope.Create(() => Booking.Valid()));
        INotifyDataErrorInfo info = booking;
        List<string?> heard = [];
        EventHandler<DataErrorsChangedEventArgs> handler = (sender, change) => heard.Add(sender == booking && SynchronizationContext.Current == ui ? change.PropertyName : "elsewhere");
        ui.Enter(() => info.ErrorsChanged += handler);

        Threads.Elsewhere(() => Scope.Batch(() => (booking.Name, booking.To, booking.Guests[0].Age) = ("", -1, -1)));
        Assert.Empty(heard);
        ui.Tick();
        Assert.Equal(["too early"], info.GetErrors("To").Cast<string>());
        Assert.True(info.HasErrors);
        ui.Enter(() => booking.To = 1);
        info.ErrorsChanged -= handler;
        ui.Enter(() => booking.Name = "Bo");

        Assert.Equal(["Name", "To", "To"], heard);
        Assert.False(info.HasErrors);
        Assert.Empty(info.GetErrors(null));
    }

    [Fact]
    public void Validation_and_drafts_announce_their_properties()
    {
        using var draft = Scope.Create(() => Booking.Valid()).CreateDraft();
        List<string?> heard = [];
        PropertyChangedEventHandler handler = (_, change) => heard.Add(change.PropertyName);
        INotifyPropertyChanged[] senders = [draft, draft.Validation];
        Array.ForEach(senders, sender => sender.PropertyChanged += handler);

        draft.Value.Name = "";
        Array.ForEach(senders, sender => sender.PropertyChanged -= handler);
        draft.Revert();

        Assert.Equal(["Errors", "IsDirty", "IsValid", "Item", "Item[]", "ShownErrors"], heard.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_computed_property_and_a_command_follow_the_validation()
    {
        var booking = Scope.Create(() => Booking.Valid());
        List<string?> heard = [];
        ((INotifyPropertyChanged)booking).PropertyChanged += (_, change) => heard.Add(change.PropertyName);
        booking.Commands.Save.CanExecuteChanged += (_, _) => heard.Add("command");

        booking.Validation.AddError("Name", "taken");

        Assert.Equal(["CanSave", "command"], heard.Order(StringComparer.Ordinal));
        Assert.False(booking.Commands.Save.CanExecute(null));
    }

    [Fact]
    public async Task A_drafts_commands_follow_IsDirty_and_IsValid()
    {
        using var draft = Scope.Create(() => Booking.Valid()).CreateDraft();
        var seen = Record(() => (draft.CommitCommand.CanExecute(null), draft.RevertCommand.CanExecute(null)));

        draft.Value.Name = "";
        draft.RevertCommand.Execute(null);
        draft.Value.Name = "Bo";
        Assert.Equal([(false, true), (false, false), (true, true)], seen);
        draft.CommitCommand.Execute(null);
        await Scope.Until(() => draft.Original.Name == "Bo");

        Assert.False(draft.CommitCommand.CanExecute(null));
    }
}
