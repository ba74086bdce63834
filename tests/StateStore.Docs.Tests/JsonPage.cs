using System.Text.Json.Serialization;

namespace StateStore.Docs.Tests;

public sealed partial class JsonPage : PageTest, IDisposable
{
    private readonly StoreScope _scope = new();

    public void Dispose() => _scope.Dispose();

    // <snippet store>
    [Store]
    public partial class Profile
    {
        public partial string Name { get; set; } = "";
        public partial StoreList<string> Tags { get; } = [];
        [Secret] public partial string? Token { get; set; }

        [Action] private void Tag(string tag, int times = 1) => Tags.AddRange(Enumerable.Repeat(tag, times));
    }
    // </snippet>

    // <snippet context>
    public record Address(string City);

    [JsonSerializable(typeof(Address))]
    public partial class AppJson : JsonSerializerContext;
    // </snippet>

    [Fact]
    public void Write_load_and_patch()
    {
        // <snippet basics>
        var profile = new Profile { Name = "Ann", Token = "secret" };
        profile.LoadJson("""{ "tags": ["admin"] }""");
        profile.ApplyPatch("""[{ "op": "add", "path": "/tags/-", "value": "author" }]""");
        Console.WriteLine(profile.ToJson());    // {"name":"Ann","tags":["admin","author"]}
        // </snippet>

        Console.Expect("""{"name":"Ann","tags":["admin","author"]}""");
    }

    [Fact]
    public void Own_types()
    {
        var scope = _scope;

        // <snippet use-context>
        scope.JsonContext = AppJson.Default;
        // </snippet>

        Assert.Equal("""{"value":{"city":"Oslo"}}""", scope.Create(() => new StoreValue<Address>(new("Oslo"))).ToJson());
    }

    [Fact]
    public async Task By_name()
    {
        var (scope, profile) = (_scope, _scope.Create(() => new Profile()));

        // <snippet by-name>
        await scope.DispatchAsync("Profile/Tag", """["admin"]""");
        await scope.DispatchAsync("Profile/Tag", """{ "tag": "author", "times": 2 }""");

        profile.SetValue("/name", "Ann");
        Console.WriteLine(profile.GetValue<string>("/tags/2"));     // author
        // </snippet>

        Console.Expect("author");
        Assert.Equal("Ann", profile.Name);
    }
}
