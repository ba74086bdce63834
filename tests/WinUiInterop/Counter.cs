using System.ComponentModel;
using StateStore;

namespace WinUiInterop;

[Store]
internal sealed partial class Counter
{
    public partial int Count { get; set; }
    public partial StoreList<Counter> Parts { get; } = [];

    [Action] private void Add() => Count++;

    [Action] private async Task Load() => Count = await Task.FromResult(0);
}

/// <summary>C#/WinRT makes its own table for a class with an interface that it knows, so this one has to name the other too.</summary>
[Store]
internal sealed partial class Connection : IDisposable, INotifyPropertyChanged
{
    public partial bool IsOpen { get; set; }

    public void Dispose() => IsOpen = false;
}
