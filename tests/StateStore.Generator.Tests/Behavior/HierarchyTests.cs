using System.Text.Json;
using System.Text.Json.Serialization;

namespace StateStore.Generator.Tests.Behavior;

/// <summary>Derived stores whose constructors take their base, as the nodes of a tree do.</summary>
public partial class HierarchyTests
{
    [Fact]
    public void A_node_loads_inside_another_of_its_own_class()
    {
        var inner = new Sum(new Number { Value = 2 }, new Negation(new Negation(new Number { Value = 3 })));
        var saved = new Formula { Root = new Sum(new Number { Value = 1 }, inner), Last = new Negation(new Negation(new Number { Value = 4 })) };
        var loaded = new Formula();

        loaded.LoadJson(saved.ToJson());

        Assert.Equal((6, 4), (loaded.Root!.Evaluate(), loaded.Last!.Evaluate()));
    }

    [Fact]
    public void A_get_only_node_loads_in_place_with_or_without_its_discriminator()
    {
        var sum = new Sum(new Number(), new Number());

        sum.LoadJson("""{"left":{"value":1}}""");
        Assert.Equal(1, sum.Evaluate());
        sum.LoadJson("""{"left":{"$type":"number","value":2}}""");
        Assert.Equal(2, sum.Evaluate());
    }

    [Fact]
    public void A_get_only_node_refuses_the_JSON_of_another_class()
    {
        var sum = new Sum(new Number { Value = 1 }, new Number());

        var error = Assert.Throws<JsonException>(() => sum.LoadJson("""{"left":{"$type":"negation","operand":{"$type":"number"}}}"""));

        Assert.Contains("/left", error.Message);
        Assert.Contains("Give it a setter", error.Message);
        Assert.Equal(1, sum.Evaluate());
    }

    [Fact]
    public void The_generated_code_grows_in_step_with_the_number_of_classes() => Assert.InRange(HolderLength(classes: 4), 0, 2 * HolderLength(classes: 2));

    private static int HolderLength(int classes)
    {
        var names = Enumerable.Range(0, classes).Select(number => $"Node{number}").ToList();
        var project = TestCompiler.Generate(
            $"[Store{string.Concat(names.Select(name => $", System.Text.Json.Serialization.JsonDerivedType(typeof({name}), nameof({name}))"))}] public abstract partial class Node;",
            string.Concat(names.Select(name => $"[Store] public partial class {name}(Node next) : Node {{ public partial Node Next {{ get; }} = next; }}")),
            "[Store] public partial class Holder { public partial Node? Root { get; set; } }");
        return CompileAssert.Clean(project).GeneratedFiles.Single(file => file.FilePath.Contains("Holder.", StringComparison.Ordinal)).Length;
    }

    [Store]
    private sealed partial class Formula
    {
        public partial Node? Root { get; set; }
        public partial Negation? Last { get; set; }
    }

    [Store, JsonDerivedType(typeof(Number), "number"), JsonDerivedType(typeof(Sum), "sum"), JsonDerivedType(typeof(Negation), "negation")]
    private abstract partial class Node
    {
        public abstract int Evaluate();
    }

    [Store]
    private sealed partial class Number : Node
    {
        public partial int Value { get; init; }

        public override int Evaluate() => Value;
    }

    [Store]
    private sealed partial class Sum(Node left, Node right) : Node
    {
        public partial Node Left { get; } = left;
        public partial Node Right { get; init; } = right;

        public override int Evaluate() => Left.Evaluate() + Right.Evaluate();
    }

    [Store]
    private sealed partial class Negation(Node operand) : Node
    {
        public partial Node Operand { get; init; } = operand;

        public override int Evaluate() => -Operand.Evaluate();
    }
}
