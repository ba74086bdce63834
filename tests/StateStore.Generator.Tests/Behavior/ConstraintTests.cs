namespace StateStore.Generator.Tests.Behavior;

public partial class ConstraintTests
{
    [Fact]
    public void An_override_constrained_to_a_sealed_class_runs_with_its_own_options()
    {
        Box<string> box = new TextBox();

        Assert.Throws<InvalidOperationException>(() => box.Actions.Put("first"));
        Assert.Throws<InvalidOperationException>(() => box.Actions.Put("second"));

        Assert.Equal("second", box.Value);
    }

    [Store]
    private abstract partial class Box<T>
    {
        public partial T? Value { get; protected set; }

        [Action] protected abstract void Put<TItem>(TItem item) where TItem : T;
    }

    [Store]
    private sealed partial class TextBox : Box<string>
    {
        [Action(OnError = OnError.Keep)]
        protected override void Put<TItem>(TItem item)
        {
            Value = item;
            throw new InvalidOperationException();
        }
    }
}
