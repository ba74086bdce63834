namespace StateStore;

/// <summary>Takes a value that middleware set as an object back to its real type.</summary>
internal static class Boxed
{
    public static bool TryUnbox<T>(object? value, ref T target)
    {
        var fits = value is T || (value is null && default(T) is null);
        if (fits)
        {
            target = (T)value!;
        }

        return fits;
    }

    public static string DescribeType(object? value) => value is null ? "null" : $"a {value.GetType()}";
}
