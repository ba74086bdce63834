namespace StateStore.Hosting;

/// <summary>Who is using a scope, as far as telling one person from another takes.</summary>
internal sealed record UserIdentity(bool IsSignedIn, string? Id, string? Name)
{
    public static UserIdentity Nobody { get; } = new(IsSignedIn: false, Id: null, Name: null);

    // By default Blazor gives WebAssembly the server's user with a name and no ID.
    public bool IsSameAs(UserIdentity other) => IsSignedIn == other.IsSignedIn && (Id is not null && other.Id is not null ? Id == other.Id : Name == other.Name);
}
