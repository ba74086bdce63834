using System.Text.Json;
using System.Text.Json.Serialization;

namespace StateStore.Generator.Tests.Behavior;

public partial class StateTests
{
    [Fact]
    public void State_of_a_nested_generic_store_is_tracked_and_rolled_back()
    {
        var store = new Outer<string>.Pair<int> { Key = "a", Value = 1 };
        var seen = new List<string>();
        using var watch = store.Watch(pair => $"{pair.Key}{pair.Value}", seen.Add);

        Assert.Throws<InvalidOperationException>(() => store.Actions.Set("b", 2, fail: true));
        Assert.Equal(("a", 1), (store.Key, store.Value));
        store.Actions.Set("c", 3, fail: false);

        Assert.Equal(["c3"], seen);
    }

    [Fact]
    public void Children_set_by_an_initializer_or_by_init_report_to_their_owner()
    {
        var person = new Person { Name = "Ada", Partner = new Person { Name = "Bo" } };
        var changes = 0;
        using var watch = person.Watch(_ => changes++);

        person.Tags.Add("x");
        person.Partner.Age = 2;

        Assert.Equal(2, changes);
    }

    [Fact]
    public void A_declared_selector_is_cached()
    {
        var person = new Person { Name = "Ada" };
        Assert.Same(person.Label, person.Label);

        person.Age = 3;

        Assert.Equal("Ada 3", person.Label);
    }

    [Fact]
    public void A_generic_selector_is_cached_per_type_argument()
    {
        var person = new Person { Name = "Ada", Tags = { "x", 1 } };
        using var watch = person.Watch(p => (p.TagsOf<string>(), p.TagsOf<int>()), _ => { });

        Assert.Same(person.TagsOf<string>(), person.TagsOf<string>());
        Assert.Equal(["x"], person.TagsOf<string>());
        Assert.Equal([1], person.TagsOf<int>());
    }

    [Fact]
    public void Serializers_see_the_state_and_no_generated_member()
    {
        const string json = """{"Name":"Ada","Age":3}""";
        var fromContext = JsonSerializer.Deserialize(json, UsersContext.Default.Profile)!;

        Assert.Equal(3, fromContext.Age);
        Assert.Equal(json, JsonSerializer.Serialize(fromContext, UsersContext.Default.Profile));
        Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<Profile>(json)));
    }

    [Fact]
    public void The_json_generator_sees_a_declared_selector() =>
        Assert.Equal("""{"Number":2,"Twice":4}""", JsonSerializer.Serialize(new Ticket { Number = 2 }, UsersContext.Default.Ticket));

    [Fact]
    public void A_store_that_defines_equality_is_still_replaced_by_its_equal()
    {
        var (holder, twin) = (new StoreValue<Ticket>(new()), new Ticket());
        StoreList<Ticket> list = [new()];

        (holder.Value, list[0]) = (twin, twin);

        Assert.Same(twin, holder.Value);
        Assert.Same(twin, list[0]);
    }

    [Fact]
    public void Secret_and_transient_pass_to_an_override() =>
        Assert.Equal("""{"user":"ada"}""", new Session { User = "ada", Token = "hunter2", Draft = "hello" }.ToJson());

    private readonly partial struct Outer<TKey>
        where TKey : class
    {
        [Store]
        public sealed partial class Pair<TValue>
            where TValue : struct
        {
            public required partial TKey Key { get; set; }

            public partial TValue Value { get; set; }

            [Action]
            private void Set(TKey key, TValue value, bool fail)
            {
                (Key, Value) = (key, value);
                if (fail)
                {
                    throw new InvalidOperationException();
                }
            }
        }
    }

    [Store]
    private sealed partial class Person
    {
        public required partial string Name { get; init; }

        public partial int Age { get; set; }

        public partial Person? Partner { get; init; }

        public partial StoreList<object> Tags { get; } = [];

        [Selector] public partial string Label { get; }

        [Selector] private string GetLabel() => $"{Name} {Age}";

        [Selector] private T[] GetTagsOf<T>() => [.. Tags.OfType<T>()];
    }

    [Store]
    private sealed partial class Profile
    {
        public required partial string Name { get; init; }

        public partial int Age { get; set; }

        [Selector] private bool GetIsAdult() => Age >= 18;

        [Action] private async Task Load(Task<int> age) => Age = await age;
    }

    [Store]
    private sealed partial class Ticket
    {
        public partial int Number { get; set; }
        [Selector] public partial int Twice { get; }

        public override bool Equals(object? obj) => obj is Ticket other && other.Number == Number;

        public override int GetHashCode() => Number;

        private int GetTwice() => Number * 2;
    }

    private abstract class Credentials
    {
        [Secret] public abstract string? Token { get; set; }
        [Transient] public abstract string? Draft { get; set; }
    }

    [Store]
    private sealed partial class Session : Credentials
    {
        public partial string? User { get; set; }
#pragma warning disable STORE302 // The advised attribute would hide whether [Secret] is inherited.
        public override partial string? Token { get; set; }
#pragma warning restore STORE302
        public override partial string? Draft { get; set; }
    }

    [JsonSerializable(typeof(Ticket))]
    [JsonSerializable(typeof(Profile))]
    private sealed partial class UsersContext : JsonSerializerContext;
}
