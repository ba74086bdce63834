using System.Collections;
using StateStore.CompilerServices;

namespace StateStore.Forms.CompilerServices;

/// <summary>What the members of a validated store forward to. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ValidatedStore
{
    /// <summary>Notes an edit, inside the transaction of the assignment.</summary>
    /// <param name="store">The store.</param>
    /// <param name="property">The property.</param>
    /// <param name="isSetByConstruction">Whether a constructor or the caller of one must assign it, which is no edit.</param>
    public static void OnAssigned(IStore store, string property, bool isSetByConstruction)
    {
        if (store is IGeneratedStore { Node.IsBeingConstructed: false })
        {
            StoreValidation.Of(store).OnAssigned(property, isSetByConstruction);
        }
    }

    /// <inheritdoc cref="INotifyDataErrorInfo.HasErrors"/>
    public static bool HasErrors(IStore store) => StoreValidation.Of(store).ShowsOwnErrors;

    /// <inheritdoc cref="INotifyDataErrorInfo.GetErrors"/>
    public static IEnumerable GetErrors(IStore store, string? propertyName) => StoreValidation.Of(store).ErrorsOf(propertyName ?? "");

    /// <summary>Subscribes to <see cref="INotifyDataErrorInfo.ErrorsChanged"/>.</summary>
    public static void AddErrorsChanged(IStore store, EventHandler<DataErrorsChangedEventArgs>? handler) => StoreValidation.Of(store).AddErrorsChanged(handler);

    /// <summary>Unsubscribes from <see cref="INotifyDataErrorInfo.ErrorsChanged"/>.</summary>
    public static void RemoveErrorsChanged(IStore store, EventHandler<DataErrorsChangedEventArgs>? handler) => StoreValidation.Of(store).RemoveErrorsChanged(handler);
}
