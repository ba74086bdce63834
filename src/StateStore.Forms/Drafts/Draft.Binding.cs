using System.Windows.Input;
using StateStore.CompilerServices;

namespace StateStore.Forms;

// What XAML binds to.
public abstract partial class Draft : INotifyPropertyChanged
{
    private PropertyForwarder? _forwarder;
    private Selection<bool>? _announcedCommitting;
    private ICommand? _commitCommand;
    private ICommand? _revertCommand;

    event PropertyChangedEventHandler? INotifyPropertyChanged.PropertyChanged
    {
        add
        {
            Forwarder.Add(value, _isDirty, nameof(IsDirty));
            Forwarder.Add(value, _conflicts, nameof(Conflicts));
            Forwarder.Add(value, LazyInitializer.EnsureInitialized(ref _announcedCommitting, () => new(Root, () => IsCommitting)), nameof(IsCommitting));
        }

        remove => Forwarder.Remove(value);
    }

    /// <summary>Runs <see cref="CommitAsync"/>. It is enabled while the draft is dirty and valid, and no commit is under way.</summary>
    public ICommand CommitCommand => LazyInitializer.EnsureInitialized(
        ref _commitCommand, () => StoreCommands.Create(Root, "Draft.Commit", () => CommitAsync(), () => !_isDisposed && IsDirty && Validation.IsValid && !IsCommitting));

    /// <summary>Runs <see cref="Revert"/>. It is enabled while the draft is dirty.</summary>
    public ICommand RevertCommand => LazyInitializer.EnsureInitialized(ref _revertCommand, () => StoreCommands.Create(Root, "Draft.Revert", RunRevert, () => !_isDisposed && IsDirty));

    private PropertyForwarder Forwarder => LazyInitializer.EnsureInitialized(ref _forwarder, () => new(this));

    private Task? RunRevert()
    {
        Revert();
        return null;
    }
}
