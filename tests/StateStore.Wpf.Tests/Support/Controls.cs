using System.Windows.Automation.Peers;
using System.Windows.Automation.Provider;
using System.Windows.Controls.Primitives;
using System.Windows.Media;

namespace StateStore.Wpf.Tests.Support;

/// <summary>Reads what controls show, and operates them as a user or a screen reader does.</summary>
public static class Controls
{
    public static IEnumerable<T> All<T>(this DependencyObject parent) => Enumerable.Range(0, VisualTreeHelper.GetChildrenCount(parent))
        .Select(index => VisualTreeHelper.GetChild(parent, index))
        .SelectMany(child => child is T match ? child.All<T>().Prepend(match) : child.All<T>());

    public static T The<T>(this DependencyObject parent) => parent.All<T>().Single();

    public static T Named<T>(this FrameworkElement window, string name) => (T)window.FindName(name);

    /// <summary>The texts that are drawn, in reading order.</summary>
    public static string[] Texts(this FrameworkElement parent) =>
    [
        .. from block in parent.All<TextBlock>()
           where block is { IsVisible: true, Text.Length: > 0 }
           let place = block.TranslatePoint(default, parent)
           orderby place.Y, place.X
           select block.Text,
    ];

    /// <summary>What a column shows, from the top.</summary>
    public static string[] Column(this DataGrid grid, int column) =>
        [.. grid.All<DataGridRow>().Where(row => row.IsVisible && row.GetIndex() >= 0).OrderBy(row => row.GetIndex()).SelectMany(row => grid.Cell(row.Item, column).Texts())];

    public static DataGridCell Cell(this DataGrid grid, object item, int column) => (DataGridCell)grid.Columns[column].GetCellContent(item).Parent;

    /// <summary>Opens a cell's editor and types, without committing.</summary>
    public static async Task Type(this DataGrid grid, object item, int column, string text)
    {
        grid.CurrentCell = new(item, grid.Columns[column]);
        Assert.True(grid.BeginEdit());
        await Settle();
        grid.All<DataGridCell>().Single(cell => cell.IsEditing).The<TextBox>().Text = text;
    }

    public static Task Commit(this DataGrid grid)
    {
        Assert.True(grid.CommitEdit(DataGridEditingUnit.Row, exitEditingMode: true));
        return Settle();
    }

    public static Task ClickHeader(this DataGrid grid, int column)
    {
        _ = UIElementAutomationPeer.CreatePeerForElement(grid.The<DataGridColumnHeadersPresenter>()).GetChildren();
        var presenter = (DataGridColumnHeadersPresenterAutomationPeer)UIElementAutomationPeer.FromElement(grid.The<DataGridColumnHeadersPresenter>());
        ((IInvokeProvider)new DataGridColumnHeaderItemAutomationPeer(grid.Columns[column].Header, grid.Columns[column], presenter)).Invoke();
        return Settle();
    }

    /// <summary>It throws if the button is disabled.</summary>
    public static Task Press(this Button button)
    {
        ((IInvokeProvider)new ButtonAutomationPeer(button)).Invoke();
        return Settle();
    }
}
