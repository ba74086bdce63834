using System.Globalization;

namespace StateStore.Hosting;

/// <summary>Builds keys such as <c>cart:key=wishes:user=ada</c>. The parts are escaped, so no user's name can spell another's key.</summary>
internal static class StorageKeys
{
    public static string WithServiceKey(string key, object? serviceKey) => serviceKey switch
    {
        null => key,
        string or IFormattable or IConvertible => $"{key}:key={Uri.EscapeDataString(Convert.ToString(serviceKey, CultureInfo.InvariantCulture)!)}",
        _ => throw new InvalidOperationException(
            $"A saved store's key must be a string, number, enum or Guid, so that it has the same text in every run. This one is a {serviceKey.GetType()}."),
    };

    public static string WithUser(string key, string user) => $"{key}:user={Uri.EscapeDataString(user)}";
}
