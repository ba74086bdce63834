using System.ComponentModel.Design;
using System.Text.Json;
using System.Text.Json.Serialization;

#pragma warning disable STORE102 // Untracked collections are among what JSON has to handle.

namespace StateStore.Tests.Json;

public partial class TypeTests
{
    private static readonly StoreJsonOptions WithContext = new() { JsonContext = AppJson.Default };

    [Fact]
    public void Other_types_use_the_context_of_the_scope_or_a_parent()
    {
        using var parent = new StoreScope { JsonContext = AppJson.Default };
        using var scope = new StoreScope(parent);
        var customer = scope.Create(() => new Customer());

        customer.LoadJson("""{"home":{"CITY":"Oslo","zip":"150",},"others":[{"city":"Rome"}]}""");

        Assert.Equal(new Address("Oslo", 150), customer.Home);
        Assert.Equal("""{"home":{"city":"Oslo","zip":150},"others":[{"city":"Rome","zip":0}]}""", customer.ToJson());
    }

    [Fact]
    public void A_missing_type_is_an_error_naming_it_its_path_and_the_fix()
    {
        var error = Assert.Throws<NotSupportedException>(() => new Customer { Others = { new("Oslo") } }.ToJson());

        Assert.Contains("at /others/0", error.Message, StringComparison.Ordinal);
        Assert.Contains("[JsonSerializable(typeof(Address))]", error.Message, StringComparison.Ordinal);
        Assert.Throws<NotSupportedException>(() => new Customer().LoadJson("""{"home":{}}"""));
    }

    [Fact]
    public void An_error_inside_such_a_type_has_the_line_in_the_document()
    {
        var error = Assert.Throws<JsonException>(() => new Customer().LoadJson("{\n\"home\":{\n\"zip\":true}}", WithContext));

        Assert.Equal(("/home", 2L), (error.Path, error.LineNumber));
        Assert.Contains("$.zip", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_store_inside_such_a_type_keeps_its_secrets() =>
        Assert.DoesNotContain("hunter2", new StoreValue<Session>(new(new() { Password = "hunter2" })).ToJson(WithContext), StringComparison.Ordinal);

    [Fact]
    public void What_would_not_load_back_is_an_error_naming_the_path()
    {
        var cycle = new Board { Child = new() };
        cycle.Child.Child = cycle;

        Refused(cycle, "/child/child", "contains itself");
        Refused(new Board { Notes = { new(), new LongNote() } }, "/notes/1", "LongNote would load back as its base, Note");
        Refused(new Customer { Home = new Office("Oslo", "1") }, "/home", "Office would load back as its base, Address");
        Refused(new StoreValue<(int, int)>((1, 2)), "/value", "IncludeFields");
        Refused(new Board { ByName = { ["\uD83D"] = new() } }, "/byName", "surrogate");

        static void Refused(IStore store, string path, string reason)
        {
            var error = Assert.Throws<JsonException>(() => store.ToJson(WithContext));
            Assert.Equal(path, error.Path);
            Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Two_properties_with_one_name_are_an_error() =>
        Assert.Contains("First and Second", Assert.Throws<NotSupportedException>(() => new Twins().ToJson()).Message, StringComparison.Ordinal);

    [Fact]
    public void Derived_stores_that_the_base_lists_come_back_as_themselves()
    {
        const string Json = """{"pets":[{"$type":"dog","name":"Rex","barks":true},{"$type":2,"name":""}],"note":{"text":"","stars":0,"body":"b"}}""";
        var zoo = new Zoo { Pets = { new Cat() } };

        zoo.LoadJson(Json);

        Assert.Equal([typeof(Dog), typeof(Cat)], zoo.Pets.Select(pet => pet.GetType()));
        Assert.Equal(Json, zoo.ToJson());
        Assert.Contains("one of: dog, 2", Assert.Throws<JsonException>(() => zoo.LoadJson("""{"pets":[{}]}""")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Generic_stores_get_their_type_arguments_from_where_they_are_named()
    {
        const string Json = """{"rows":[{"id":1,"name":"a"}],"boxes":[{"value":{"id":2,"name":"b"}}],"lists":{"value":[[1]]}}""";
        var store = new ItemPage();

        store.LoadJson(Json);

        Assert.Equal(Json, store.ToJson());
    }

    [Fact]
    public void A_generic_root_needs_no_set_up_for_scalars_and_present_stores()
    {
        var (color, day, note) = (new StoreValue<Color?>(null), new StoreValue<DateOnly?>(null), new StoreValue<Todo>(new()));

        color.LoadJson("""{"value":"Blue"}""");
        day.LoadJson("""{"value":"2030-01-02"}""");
        note.LoadJson("""{"value":{"done":true}}""");

        Assert.Equal((Color.Blue, new DateOnly(2030, 1, 2), true), (color.Value, day.Value, note.Value.Done));
    }

    [Fact]
    public void A_generic_root_constructs_stores_through_the_context()
    {
        var store = new StoreValue<Note?>(null);

        Assert.Contains("typeof(Note)", Assert.Throws<NotSupportedException>(() => store.LoadJson("""{"value":{}}""")).Message, StringComparison.Ordinal);
        store.LoadJson("""{"value":{"stars":1,"pin":"no"}}""", WithContext);

        Assert.Equal((1, null), (store.Value!.Stars, store.Value.Pin));
    }

    [Fact]
    public void Constructors_and_required_members_get_state_by_name_and_the_rest_from_services()
    {
        using var services = new ServiceContainer();
        using var scope = new StoreScope { Services = services };
        var store = scope.Create(() => new Orders());
        const string Json = """{"all":[{"urlKey":"k","title":"t"}]}""";

        Assert.Contains("needs 'clock'", Assert.Throws<NotSupportedException>(() => store.LoadJson(Json)).Message, StringComparison.Ordinal);
        services.AddService(typeof(TimeProvider), TimeProvider.System);
        Assert.Contains("'title' is missing", Assert.Throws<JsonException>(() => store.LoadJson("""{"all":[{"urlKey":"k"}]}""")).Message, StringComparison.Ordinal);
        store.LoadJson(Json);

        Assert.Equal(("k", "t", 3, TimeProvider.System), (store.All[0].URLKey, store.All[0].Title, store.All[0].Size, store.All[0].Clock));
    }

    [Store]
    private sealed partial class LongNote : Note
    {
        public partial string Body { get; set; } = "";
    }

    [Store]
    private sealed partial class Twins
    {
        public partial int First { get; set; }
        [JsonPropertyName("first")] public partial int Second { get; set; }
    }

    [Store]
    [JsonDerivedType(typeof(Dog), "dog")]
    [JsonDerivedType(typeof(Cat), 2)]
    private abstract partial class Pet
    {
        public partial string Name { get; set; } = "";
    }

    [Store]
    private sealed partial class Dog : Pet
    {
        public partial bool Barks { get; set; }
    }

    [Store]
    private sealed partial class Cat : Pet;

    [Store]
    private sealed partial class Zoo
    {
        public partial StoreList<Pet> Pets { get; } = [];
        public partial Note Note { get; } = new LongNote();
    }

    [Store]
    private partial class Page<T>
    {
        public partial StoreList<T> Rows { get; } = [];
    }

    [Store]
    private sealed partial class ItemPage : Page<Item>
    {
        public partial StoreList<StoreValue<Item>> Boxes { get; } = [];
        public partial StoreValue<List<int[]>>? Lists { get; set; }
    }

    [Store]
    private sealed partial class Order(string urlKey, TimeProvider clock, int size = 3)
    {
        public partial string URLKey { get; } = urlKey ?? throw new ArgumentNullException(nameof(urlKey));
        public required partial string Title { get; init; }
        public partial int Size { get; set; } = size;
        public TimeProvider Clock => clock;
    }

    [Store]
    private sealed partial class Orders
    {
        public partial StoreList<Order> All { get; } = [];
    }
}
