using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Patch;

namespace StateStore.Tests.Json;

public class PatchTests
{
    [Theory]
    [InlineData("""{"op":"add","path":"/notes/0","value":{"text":"x","stars":1}}""")]
    [InlineData("""{"op":"add","path":"/numbers/-","value":9}""")]
    [InlineData("""{"op":"add","path":"/byName/a~1b~0","value":{"text":"x","stars":1}}""")]
    [InlineData("""{"op":"add","path":"/tags/1","value":"x"}""")]
    [InlineData("""{"op":"add","path":"/plain/1","value":9}""")]
    [InlineData("""{"op":"add","path":"/name","value":"x"}""")]
    [InlineData("""{"op":"remove","path":"/notes/0"},{"op":"remove","path":"/tags/1"},{"op":"remove","path":"/byName/k"},{"op":"remove","path":"/plain/0"}""")]
    [InlineData("""{"op":"replace","path":"/notes/1/stars","value":7},{"op":"replace","path":"/tags/0","value":"x"},{"op":"replace","path":"/plain/0","value":7}""")]
    [InlineData("""{"op":"replace","path":"/notes","value":[]},{"op":"replace","path":"/selected","value":{"text":"x","stars":1}}""")]
    [InlineData("""{"op":"move","from":"/notes/0","path":"/notes/1"},{"op":"move","from":"/tags/1","path":"/tags/0"},{"op":"move","from":"/name","path":"/name"}""")]
    [InlineData("""{"op":"move","from":"/notes/0","path":"/byName/moved"},{"op":"move","from":"/plain/0","path":"/numbers/0"},{"op":"move","from":"/numbers/1","path":"/budget"}""")]
    [InlineData("""{"op":"copy","from":"/notes/0","path":"/notes/-"},{"op":"replace","path":"/notes/0/stars","value":7},{"op":"copy","from":"/numbers","path":"/plain"}""")]
    [InlineData("""{"op":"test","path":"/notes/0","value":{"stars":0.0,"text":"a"}},{"op":"test","path":"/selected","value":null}""")]
    public void A_patch_does_what_an_independent_library_does(string operations)
    {
        var board = Sample();
        var expected = JsonSerializer.Deserialize<JsonPatch>($"[{operations}]")!.Apply(JsonNode.Parse(board.ToJson()));

        board.ApplyPatch($"[{operations}]");

        Assert.Null(expected.Error);
        JsonAssert.Equal(expected.Result!.ToJsonString(), board.ToJson());
    }

    [Theory]
    [InlineData("""{"op":"test","path":"/name","value":"other"}""", "/name", "test failed")]
    [InlineData("""{"op":"replace","path":"/nope","value":1}""", "/nope", "It has: name, budget")]
    [InlineData("""{"op":"replace","path":"/notes/0/pin","value":"1"}""", "/notes/0/pin", "no property 'pin' in its JSON. It has: text, stars.")]
    [InlineData("""{"op":"copy","from":"/notes/0/pin","path":"/name"}""", "/notes/0/pin", "no property 'pin'")]
    [InlineData("""{"op":"replace","path":"/notes/0/isOpen","value":true}""", "/notes/0/isOpen", "no property 'isOpen'")]
    [InlineData("""{"op":"replace","path":"/notes/2","value":{}}""", "/notes/2", "nothing at that path")]
    [InlineData("""{"op":"replace","path":"/selected/stars","value":1}""", "/selected/stars", "nothing at that path")]
    [InlineData("""{"op":"add","path":"/notes/3","value":{}}""", "/notes/3", "not an index of an array of 2")]
    [InlineData("""{"op":"add","path":"/notes/01","value":{}}""", "/notes/01", "not an index")]
    [InlineData("""{"op":"add","path":"/notes/0","value":{"stars":[]}}""", "/notes/0/stars", "Expected a number")]
    [InlineData("""{"op":"add","path":"/tags/-","value":"t"}""", "/tags/-", "already has")]
    [InlineData("""{"op":"remove","path":"/name"}""", "/name", "can't be removed")]
    [InlineData("""{"op":"remove","path":""}""", "", "can't be removed")]
    [InlineData("""{"op":"remove","path":"/byName/nope"}""", "/byName/nope", "nothing at that path")]
    [InlineData("""{"op":"move","from":"/notes","path":"/notes/0"}""", "/notes", "into itself")]
    [InlineData("""{"op":"merge","path":""}""", "", "one of: add, remove")]
    [InlineData("""{"op":"add","path":"/name"}""", "", "needs a 'value'")]
    [InlineData("""{"op":"copy","path":"/name"}""", "", "needs a 'from'")]
    [InlineData("""{"op":"remove","path":"name"}""", "", "not a JSON Pointer")]
    [InlineData("""{"op":"remove","path":"/a~2"}""", "", "not a JSON Pointer")]
    public void A_failing_operation_is_explained_and_undoes_the_whole_patch(string operation, string path, string reason)
    {
        var board = Sample();
        var before = board.ToJson();

        var error = Assert.Throws<JsonException>(() => board.ApplyPatch($"[{{\"op\":\"add\",\"path\":\"/numbers/0\",\"value\":5}},\n{operation}]"));

        Assert.Equal((path, 1L), (error.Path, error.LineNumber));
        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.Equal(before, board.ToJson());
    }

    [Fact]
    public void The_empty_path_is_the_whole_store()
    {
        var board = Sample();
        var before = board.ToJson();

        board.ApplyPatch("""[{"op":"copy","from":"","path":"/child"},{"op":"replace","path":"","value":{"name":"x"}}]""");

        Assert.Equal((before, "x"), (board.Child!.ToJson(), board.Name));
    }

    [Fact]
    public void A_moved_store_stays_the_same_object()
    {
        var board = Sample();
        var note = board.Notes[0];

        board.ApplyPatch("""[{"op":"move","from":"/notes/0","path":"/notes/-"},{"op":"move","from":"/notes/1","path":"/selected"}]""");

        Assert.Same(note, board.Selected);
    }

    [Fact]
    public void Replacing_a_store_leaves_its_other_places_alone()
    {
        var board = Sample();
        board.Selected = board.Notes[0];

        board.ApplyPatch("""[{"op":"replace","path":"/selected","value":{"text":"other"}}]""");

        Assert.Equal(("a", "other"), (board.Notes[0].Text, board.Selected.Text));
    }

    [Fact]
    public void A_path_can_lead_into_a_record()
    {
        var customer = new Customer { Home = new("Oslo", 150) };

        customer.ApplyPatch("""[{"op":"replace","path":"/home/city","value":"Rome"}]""", new() { JsonContext = AppJson.Default });

        Assert.Equal(new Address("Rome", 150), customer.Home);
    }

    private static Board Sample() => new() { Notes = { new() { Text = "a", Pin = "1" }, new() { Text = "b" } }, Numbers = [1, 2], ByName = { ["k"] = new() }, Tags = { "t", "u" }, Plain = [3, 4] };
}
