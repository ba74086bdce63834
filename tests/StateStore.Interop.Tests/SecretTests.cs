using System.Runtime.Serialization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Xml;
using System.Xml.Serialization;
using JsonConvert = Newtonsoft.Json.JsonConvert;

namespace StateStore.Interop.Tests;

public sealed partial class SecretTests
{
    public static TheoryData<Type> Accounts => [typeof(Account), typeof(Admin)];

    [Theory]
    [MemberData(nameof(Accounts))]
    public void System_Text_Json_reads_a_secret_and_writes_only_an_included_one(Type type)
    {
        var account = (Account)JsonSerializer.Deserialize("""{"Token":"t0ken","Hint":"pet"}""", type)!;

        Assert.Equal("t0ken", account.Token);
        Assert.Equal("""{"Name":"","Hint":"pet"}""", JsonSerializer.Serialize(account, type));
    }

    [Theory]
    [MemberData(nameof(Accounts))]
    public void Newtonsoft_reads_a_secret_and_writes_only_an_included_one(Type type)
    {
        var account = (Account)JsonConvert.DeserializeObject("""{"Token":"t0ken","Hint":"pet"}""", type)!;

        Assert.Equal("t0ken", account.Token);
        Assert.Equal("""{"Name":"","Hint":"pet"}""", JsonConvert.SerializeObject(account));
    }

    [Fact]
    public void XmlSerializer_reads_a_secret_and_leaves_it_out()
    {
        var serializer = new XmlSerializer(typeof(Account));
        using var input = XmlReader.Create(new StringReader("<Account><Name>Ann</Name><Token>t0ken</Token></Account>"));
        using var output = new StringWriter();

        var account = (Account)serializer.Deserialize(input)!;
        serializer.Serialize(output, account);

        Assert.Equal("t0ken", account.Token);
        Assert.Contains("Ann", output.ToString());
        Assert.DoesNotContain("t0ken", output.ToString());
    }

    [Fact]
    public void The_stores_own_JSON_has_no_secret_even_if_included()
    {
        var account = new Account { Token = "t0ken", Hint = "pet" };

        account.LoadJson("""{"token":"other","hint":"other"}""");

        Assert.Equal(("""{"name":""}""", "t0ken", "pet"), (account.ToJson(), account.Token, account.Hint));
    }

    [Fact]
    public void A_context_obeys_the_attribute_that_the_warning_asks_for()
    {
        var login = JsonSerializer.Deserialize("""{"User":"ann","Password":"pw"}""", LoginJson.Default.Login)!;

        Assert.Equal("pw", login.Password);
        Assert.Equal("""{"User":"ann"}""", JsonSerializer.Serialize(login, LoginJson.Default.Login));
    }

    [Fact]
    public void DataContractSerializer_obeys_the_attribute_that_the_warning_asks_for()
    {
        using var output = new MemoryStream();

        new DataContractSerializer(typeof(Login)).WriteObject(output, new Login { User = "ann", Password = "s3cret" });

        var xml = System.Text.Encoding.UTF8.GetString(output.ToArray());
        Assert.Contains("ann", xml);
        Assert.DoesNotContain("s3cret", xml);
    }

    [Fact]
    public void A_secret_can_be_required_or_a_constructor_parameter()
    {
        var key = JsonSerializer.Deserialize<Key>("""{"Value":"v","Salt":"s"}""")!;

        Assert.Equal(("v", "s", "{}"), (key.Value, key.Salt, JsonSerializer.Serialize(key)));
    }

    [Fact]
    public void The_users_own_ShouldSerialize_method_decides() =>
        Assert.Equal("""{"Code":"1"}""", JsonConvert.SerializeObject(new Voucher { Code = "1" }));

    [Store]
    public sealed partial class Login
    {
        public partial string? User { get; set; }

        [Secret, JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting), IgnoreDataMember]
        public partial string? Password { get; set; }
    }

    [Store]
    private sealed partial class Key(string value)
    {
        [Secret] public partial string Value { get; } = value;
        [Secret] public required partial string Salt { get; init; }
    }

    [Store]
    private sealed partial class Voucher
    {
        [Secret] public partial string? Code { get; set; }

        public bool ShouldSerializeCode() => Code is not null;
    }

    [JsonSerializable(typeof(Login))]
    private sealed partial class LoginJson : JsonSerializerContext;
}
