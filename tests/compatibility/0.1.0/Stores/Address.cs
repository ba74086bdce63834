namespace Compatibility.Stores;

public sealed record Address(string City, int Zip);
