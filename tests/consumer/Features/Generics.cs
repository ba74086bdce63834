using System.Runtime.CompilerServices;

namespace Consumer.Features;

/// <summary>Generic code and covariant overrides are where Native AOT differs most from the JIT.</summary>
internal static partial class Generics
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Generics), Run);

    private static Task Run()
    {
        Show(new Box<int>(), 7);
        Show(new Box<string>(), "shared code");
        Show(new LoudBox(), "derived");
        return Task.CompletedTask;
    }

    private static void Show<T>(Box<T> box, T value)
    {
        using var watch = box.Watch(b => b.Describe('#'), text => Console.WriteLine(text));
        box.Actions.Put(value, 1.5);
    }

    [Store]
    private partial class Box<T>
    {
        public partial T? Value { get; protected set; }

        [Selector]
        private string GetDescribe<TPrefix>(TPrefix prefix) => $"{prefix}{Value}";

        [Action]
        protected virtual void Put<TNote>(T value, TNote note) => Value = value;
    }

    [Store]
    private sealed partial class LoudBox : Box<string>
    {
        [Action]
        protected override void Put<TNote>(string value, TNote note) => Value = $"{value}! {note}";
    }
}
