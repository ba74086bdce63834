namespace StateStore;

/// <summary>Knows the controls that get a Move wrong, by the class of their handler. After a Reset they show the right rows and find their selection again.</summary>
internal static class MoveSupport
{
    /// <summary>Avalonia's <c>DataGrid</c> leaves the row where it was.</summary>
    public static bool Ignores(Delegate handler) => IsFrom(handler, "Avalonia.Collections.DataGridCollectionView");

    /// <summary>Avalonia's other controls, which share one weak subscription, take it for a removal and an insertion.</summary>
    public static bool Deselects(Delegate handler) => IsFrom(handler, "Avalonia.Utilities.WeakEvent");

    private static bool IsFrom(Delegate handler, string className) => handler.Target?.GetType().ToString().StartsWith(className, StringComparison.Ordinal) == true;
}
