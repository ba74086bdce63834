namespace Compatibility.Stores;

/// <summary>A store that inherits its <c>PropertyChanged</c> event.</summary>
[Store]
public sealed partial class Dialog : ViewModel
{
    public partial bool IsOpen { get; set; }
}
