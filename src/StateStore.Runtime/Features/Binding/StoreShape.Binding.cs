namespace StateStore.CompilerServices;

public abstract partial class StoreShape
{
    /// <summary>Raises the <c>PropertyChanged</c> event that the class already has, if it has one.</summary>
    public Action<IStore, PropertyChangedEventArgs>? RaisePropertyChanged
    {
        get => field ?? _base?.RaisePropertyChanged;
        init => (field, OnSourceCreated) = (value, value is null ? OnSourceCreated : PropertyAnnouncer.OnSourceCreated);
    }
}
