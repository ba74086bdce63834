using System.Globalization;

namespace Orders.Client;

public static class Money
{
    public static string Text(decimal amount) => amount.ToString("$#,0.00", CultureInfo.InvariantCulture);
}
