namespace Compatibility.Stores;

/// <summary>A generic base that the app derives from, so that two generators' output has to fit together.</summary>
[Store]
[Middleware<Announce>]
public abstract partial class Shelf<T>
{
    public partial StoreList<T> Items { get; } = [];

    public partial string Label { get; protected set; } = "";

    [Selector] public int GetCount() => Items.Count;

    [Selector] public string GetTagged<TTag>(TTag tag) => $"{tag}{Count}";

    [Action] public virtual void Put(T item) => Items.Add(item);

    [Action] public virtual void Mark<TMark>(TMark mark) where TMark : notnull => Label = $"{mark}";

    [Action]
    public virtual async Task<int> Fill(Task<T> delivery, CancellationToken cancel)
    {
        Actions.Put(await delivery.WaitAsync(cancel));
        return Count;
    }
}
