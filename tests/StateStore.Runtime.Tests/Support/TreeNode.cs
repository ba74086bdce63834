namespace StateStore.Tests;

[Store]
public partial class TreeNode
{
    public partial int Value { get; set; }
    public partial TreeNode? Link { get; set; }
    public partial StoreList<TreeNode> Children { get; } = [];
    public partial StoreDictionary<string, TreeNode> Named { get; } = [];
    public partial StoreSet<TreeNode> Marked { get; } = [];
}
