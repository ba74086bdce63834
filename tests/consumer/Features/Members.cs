using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Consumer.Features;

/// <summary>Setter hooks, computed properties, comparers and resets.</summary>
internal static partial class Members
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Members), Run);

    private static Task Run()
    {
        using var scope = new StoreScope();
        var mixer = scope.Create(() => new Mixer("main") { Owner = "ann" });
        ((INotifyPropertyChanged)mixer).PropertyChanged += (_, change) => Console.WriteLine(change.PropertyName);
        using var watch = mixer.Watch(m => m.Levels.Take(1).ToList(), first => Console.WriteLine($"first: {first[0]}"), ItemsComparer.Instance);

        mixer.Volume = 20;
        mixer.Levels.Insert(0, 2);
        mixer.Owner = "bob";
        mixer.ResetState();
        Console.WriteLine($"{mixer.Label} {mixer.Owner} {mixer.Levels.Count} {mixer.Sends.Count}");

        var value = new StoreValue<(int, string)>((1, "one")) { Value = (2, "two") };
        value.ResetState();
        Console.WriteLine(value.Value);
        return Task.CompletedTask;
    }

    [Store]
    private sealed partial class Mixer(string name)
    {
        public required partial string Owner { get; set; }

        public partial string Name { get; } = name.ToUpperInvariant();

        public partial int Volume { get; set; } = 5;

        public partial StoreList<int> Levels { get; } = [1];

        public partial StoreDictionary<int, int> Sends { get; } = [];

        public string Label => $"{Name} at {Volume}";

        [Selector(Comparer = typeof(ItemsComparer))]
        private int[] GetLoud() => [.. Levels.Where(level => level > 10)];

        private static partial int CoerceVolume(int value) => Math.Clamp(value, 0, 11);

        partial void OnVolumeChanged(int oldValue, int newValue)
        {
            Levels.Add(newValue);
            Sends[oldValue] = newValue;
        }
    }
}
