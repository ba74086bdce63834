namespace TodoMvc;

[Store]
public sealed partial class Todo
{
    public partial string Title { get; set; } = "";

    public partial bool Done { get; set; }
}
