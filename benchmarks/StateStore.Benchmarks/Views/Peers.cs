using System.Collections.ObjectModel;
using DynamicData;
using DynamicData.Aggregation;
using DynamicData.Binding;

namespace StateStore.Benchmarks;

/// <summary>The same queries in DynamicData.</summary>
public static class Peers
{
    public static void WatchRemaining(MvvmTodo[] rows, Action<int> listener) =>
        CacheOf(rows, row => row.Id).Connect().AutoRefresh(row => row.Done).Filter(row => !row.Done).Count().Subscribe(listener);

    /// <summary>Rows that change in place. Its binary search is off, as it must be for keys that change.</summary>
    public static ReadOnlyObservableCollection<MvvmTodo> BindOpen(MvvmTodo[] rows)
    {
        CacheOf(rows, row => row.Id).Connect()
            .AutoRefresh()
            .Filter(row => !row.Done)
            .SortAndBind(out var open, SortExpressionComparer<MvvmTodo>.Ascending(row => row.Due).ThenByAscending(row => row.Id))
            .Subscribe();
        return open;
    }

    /// <summary>Rows that are replaced, which is its fastest way.</summary>
    public static ReadOnlyObservableCollection<TodoRecord> BindOpen(SourceCache<TodoRecord, int> rows)
    {
        var order = Comparer<TodoRecord>.Create((left, right) => (left.Due, left.Id).CompareTo((right.Due, right.Id)));
        rows.Connect().Filter(row => !row.Done).SortAndBind(out var open, order, new SortAndBindOptions { UseBinarySearch = true }).Subscribe();
        return open;
    }

    public static SourceCache<T, int> CacheOf<T>(T[] rows, Func<T, int> id)
        where T : notnull
    {
        var cache = new SourceCache<T, int>(id);
        cache.AddOrUpdate(rows);
        return cache;
    }
}
