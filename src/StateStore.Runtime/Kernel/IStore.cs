namespace StateStore;

/// <summary>A class marked <see cref="StoreAttribute"/>. The generator implements this interface; don't implement it yourself.</summary>
public interface IStore : INotifyPropertyChanged;
