using System.ComponentModel;

namespace StateStore.Generator.Tests.Behavior;

public partial class InheritanceTests
{
    [Fact]
    public void Facades_are_one_object_through_base_and_derived_references()
    {
        var dog = new Dog();
        Animal animal = dog;

        Assert.Same(animal.Actions, dog.Actions);
        Assert.Same(animal.ActionStatus, dog.ActionStatus);
    }

    [Fact]
    public void An_overriding_action_runs_with_its_own_options_through_a_base_reference()
    {
        Animal animal = new Dog();

        Assert.Throws<InvalidOperationException>(animal.Actions.Trip);

        Assert.Equal(3, animal.Legs);
    }

    [Fact]
    public async Task Inherited_and_own_state_feed_an_overridden_selector()
    {
        var dog = new Dog();
        var seen = new List<string>();
        using var watch = dog.Watch(d => d.Description, seen.Add);

        await dog.Actions.Grow(Task.FromResult(4));
        await dog.Actions.Rename(Task.FromResult("Rex"));

        Assert.Equal(["Dog on 4", "Rex on 4"], seen);
    }

    [Fact]
    public void An_overriding_property_is_tracked_through_a_base_reference()
    {
        Animal animal = new Dog();
        var seen = new List<string>();
        using var watch = animal.Watch(a => a.Name, seen.Add);

        animal.Name = "Rex";

        Assert.Equal(["Rex"], seen);
    }

    [Fact]
    public void A_base_class_event_reports_state_once()
    {
        var store = new OnRaisingBase();

        Assert.Equal(["A", "B", "Plain"], Record(store, () => (store.A, store.B, store.Plain) = (1, 1, 1)));
    }

    [Fact]
    public void A_base_class_that_hides_its_raise_method_is_still_heard()
    {
        var store = new OnClosedBase();

        Assert.Equal(["A", "Plain"], Record(store, () => (store.A, store.Plain) = (1, 1)));
    }

    [Fact]
    public void A_stores_own_event_is_raised()
    {
        var store = new WithOwnEvent();

        Assert.Equal(["A"], Record(store, () => store.A = 1));
    }

    [Fact]
    public async Task An_overriding_action_runs_its_own_method_beside_a_wider_overload()
    {
        Printer<string> printer = new LastPrinter();

        Assert.Equal("last 1", printer.Actions.Print(1));
        Assert.Equal("a2", await printer.Actions.Send("a", 2));
    }

    [Fact]
    public void A_secret_parameter_stays_secret_in_an_override()
    {
        var printer = new WidePrinter<string>();
        var isSecret = false;
        using var middleware = printer.Use((context, next) =>
        {
            isSecret = context.Arguments.IsSecret(0);
            return next(context);
        });

        printer.Actions.Unlock("hunter2");

        Assert.True(isSecret);
    }

    private static List<string?> Record(INotifyPropertyChanged source, Action change)
    {
        var names = new List<string?>();
        source.PropertyChanged += (sender, args) => names.Add(sender == source ? args.PropertyName : "wrong sender");
        change();
        return names;
    }

    [Store]
    private abstract partial class Animal
    {
        public partial int Legs { get; protected set; }

        public virtual partial string Name { get; set; } = "Animal";

        [Selector] protected abstract string GetDescription();

        [Action] protected abstract void Trip();

        [Action] private async Task Grow(Task<int> legs) => Legs = await legs;
    }

    private abstract class Pet : Animal;

    [Store]
    private sealed partial class Dog : Pet
    {
        public override partial string Name { get; set; } = "Dog";

        [Selector] protected override string GetDescription() => $"{Name} on {Legs}";

        [Action(OnError = OnError.Keep)]
        protected override void Trip()
        {
            Legs = 3;
            throw new InvalidOperationException();
        }

        [Action] private async Task Rename(Task<string> name) => Name = await name;
    }

    private class ClosedBase : INotifyPropertyChanged
    {
        public event PropertyChangedEventHandler? PropertyChanged;

        public int Plain
        {
            set => Announce(nameof(Plain));
        }

        protected void Announce(string name) => PropertyChanged?.Invoke(this, new(name));
    }

    private class RaisingBase : ClosedBase
    {
        protected void OnPropertyChanged(string name) => Announce(name);
    }

    [Store]
    private partial class FirstOnRaisingBase : RaisingBase
    {
        public partial int A { get; set; }
    }

    [Store]
    private sealed partial class OnRaisingBase : FirstOnRaisingBase
    {
        public partial int B { get; set; }
    }

    [Store]
    private sealed partial class OnClosedBase : ClosedBase
    {
        public partial int A { get; set; }
    }

    [Store]
    private sealed partial class WithOwnEvent
    {
        public event PropertyChangedEventHandler? PropertyChanged;

        public partial int A { get; set; }
    }

    [Store]
    private abstract partial class Printer<T>
    {
        [Action] protected abstract void Unlock([Secret] string code);

        [Action] protected abstract string Print(int number);

        [Action] protected abstract ValueTask<string> Send(T item, in int copies, CancellationToken cancel);
    }

    [Store]
    private partial class WidePrinter<T> : Printer<T>
    {
        [Action] protected override void Unlock(string code) => ArgumentException.ThrowIfNullOrEmpty(code);

        [Action] protected override string Print(int number) => $"int {number}";

        [Action] protected override ValueTask<string> Send(T item, in int copies, CancellationToken cancel) => new($"{item}{copies}");

        [Action] private string Print(object value) => $"object {value}";

        public static ValueTask<string> Send(object? item, in int copies, CancellationToken cancel) => new($"wide {item}{copies}{cancel}");
    }

    private sealed class LastPrinter : WidePrinter<string>
    {
        protected override string Print(int number) => $"last {number}";
    }
}
