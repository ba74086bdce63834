using System.ComponentModel;

namespace Compatibility.Stores;

/// <summary>A store with a <c>PropertyChanged</c> event of its own.</summary>
[Store]
public sealed partial class Editor : INotifyPropertyChanged
{
    public event PropertyChangedEventHandler? PropertyChanged;

    public partial string Text { get; set; } = "";
}
