namespace TodoMvc;

public enum TodoFilter
{
    All,
    Active,
    Done,
}
