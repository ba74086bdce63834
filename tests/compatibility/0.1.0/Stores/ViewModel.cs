using System.ComponentModel;

namespace Compatibility.Stores;

/// <summary>The base class of an MVVM framework, which is no store.</summary>
public abstract class ViewModel : INotifyPropertyChanged
{
    public event PropertyChangedEventHandler? PropertyChanged;

    protected void OnPropertyChanged(string name) => PropertyChanged?.Invoke(this, new(name));
}
