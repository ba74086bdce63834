namespace StateStore.Analyzers.Tests.Serialization;

public class SecretTests
{
    private const string Secret = "[Secret] public partial string? Token { get; set; }";

    // The JSON generator doesn't run here, and an abstract context needs none of its members.
    private static string Source(string property, string use) => $$"""
        using System.Runtime.Serialization;
        using System.Text.Json.Serialization;

        [Store]
        public partial class User
        {
            {{property}}
        }

        [Store] public partial class Team { public partial StoreDictionary<string, User> Users { get; } = []; }
        public record Reply(User[] Users);
        public record Quiet([property: JsonIgnore] User User);
        [JsonDerivedType(typeof(Loud))] public record Message;
        public record Loud(User User) : Message;

        {{use}}
        """;

    private static string Context(string attribute) => $"[{attribute}] abstract class AppJson() : JsonSerializerContext(null);";

    [Theory]
    [InlineData("User")]
    [InlineData("Team")]
    [InlineData("List<Reply>")]
    [InlineData("Message")]
    public Task A_context_that_reaches_a_secret(string root) => Check.Fix(
        Source(Secret, Context($"{{|STORE302:JsonSerializable(typeof({root}))|}}")),
        Source($"[JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)]\n    {Secret}", Context($"JsonSerializable(typeof({root}))")));

    [Theory]
    [InlineData("[JsonInclude] " + Secret, "User")]
    [InlineData("[JsonIgnore] " + Secret, "User")]
    [InlineData("[Secret] internal partial string? Token { get; set; }", "User")]
    [InlineData("public partial string? Token { get; set; }", "User")]
    [InlineData(Secret, "Quiet")]
    public Task A_context_that_writes_no_secret_unasked(string property, string root) => Check.Diagnostics(Source(property, Context($"JsonSerializable(typeof({root}))")));

    [Theory]
    [InlineData("WhenWritingNull")]
    [InlineData("Never")]
    public Task A_condition_that_lets_the_secret_through(string condition) =>
        Check.NoFix(Source($"[Secret, JsonIgnore(Condition = JsonIgnoreCondition.{condition})] public partial string? {{|STORE302:Token|}} {{ get; set; }}", ""));

    [Theory]
    [InlineData("public interface ILogin { $string? Token { get; } }", "ILogin { [Secret] public partial string? #Token { get; set; } }")]
    [InlineData("public abstract class Base { $public abstract string? Token { get; set; } }", "Base { [Secret] public override partial string? #Token { get; set; } }")]
    [InlineData("public class Base { $public virtual string? Token { get; set; } }", "Base { [Secret] public override partial string? #Token { get; set; } }")]
    [InlineData("public interface ILogin { $string? Token { get; } }", "User, ILogin { string? ILogin.#Token => Token; }")]
    [InlineData("", "User { $public string #Token2 => $\"Bearer {Token}\"; }")]
    [InlineData("", "User { $public string[] #Token2 => [\"Bearer \" + Token]; }")]
    [InlineData("", "User { $public string #Token2 => Token ?? \"\"; }")]
    public Task Another_declaration_that_gives_the_secret_away(string contract, string store)
    {
        var source = Source(Secret, $"{contract}\n[Store] public partial class Login : {store}").Replace("$\"", "%\"", StringComparison.Ordinal);
        return Check.Fix(
            Write(System.Text.RegularExpressions.Regex.Replace(source, @"#(\w+)", "{|STORE302:$1|}"), ""),
            Write(source.Replace("#", "", StringComparison.Ordinal), "[JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)] "));

        static string Write(string source, string attribute) => source.Replace("$", attribute, StringComparison.Ordinal).Replace('%', '$');
    }

    [Fact]
    public Task An_interface_is_reported_at_the_class_that_adds_it() => Check.Diagnostics(Source(
        Secret,
        """
        public interface ILogin { string? Token { get; } }
        public class {|STORE302:Login|} : User, ILogin;
        public class Admin : Login;
        """));

    [Fact]
    public Task Declarations_that_give_nothing_away_unasked() => Check.Diagnostics(Source(
        Secret,
        """
        public interface ILogin { [JsonInclude] string? Token { get; } }
        [Store] public partial class Login : User, ILogin
        {
            public bool IsSignedIn => Token is not null;
            public string Hint => $"{Token?.Length} characters";
            internal string Header => $"Bearer {Token}";
        }
        """));

    [Fact]
    public Task An_override_that_is_not_generated() => Check.Diagnostics(Source(
        "[Secret] public virtual partial string? Token { get; set; }",
        """
        class Plain : User { public override string? {|STORE302:Token|} => base.Token; }
        [Store] partial class Generated : User { public override partial string? Token { get; set; } }
        """));

    [Theory]
    [InlineData(Secret, "{|STORE302:typeof(Team)|}")]
    [InlineData("[IgnoreDataMember] " + Secret, "typeof(Team)")]
    [InlineData("[Secret] public partial string? Token { get; private set; }", "typeof(Team)")]
    public Task A_data_contract(string property, string argument) =>
        Check.NoFix(Source(property, $"class Use {{ object serializer = new DataContractSerializer({argument}); }}"));
}
