using System.Collections;
using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;
using StateStore.CompilerServices;

namespace StateStore.Tests;

/// <summary>The views are reached as a debugger reaches them: through the attributes.</summary>
public sealed class ViewTests : ScopedTest
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    [Fact]
    public void The_dump_has_every_store_with_secrets_masked_and_cycles_noted()
    {
        using var child = new StoreScope(Scope);
        Scope.Create(() => new Chore { Done = true });
        child.Create(() => new Chore());
        var planner = child.Create(() => new Planner { Title = "Week", Hidden = { ["hunter2"] = new() } }, key: 7);
        planner.Chores.Add(new() { Owner = planner });

        Assert.Equal(
            """{"Chore":{"done":false,"owner":null},"Planner[7]":{"chores":[{"done":false,"owner":"(cycle)"}],"points":{},"title":"Week","hidden":"***"},"Chore #2":{"done":true,"owner":null}}""",
            JsonNode.Parse(child.Dump())!.ToJsonString());
    }

    [Fact]
    public void Collections_show_their_items()
    {
        Assert.Equal([1, 2], (int[])Show(new StoreList<int> { 1, 2 }, "Items"));
        Assert.Equal(["a"], (string[])Show(new StoreSet<string> { "a" }, "Items"));

        var entry = Assert.Single(((IEnumerable)Show(new StoreDictionary<string, int> { ["a"] = 1 }, "Items")).Cast<object>());
        Assert.Equal(("a", 1), (Read(entry, "Key"), Read(entry, "Value")));
    }

    [Fact]
    public void Looking_at_a_collection_adds_no_dependency()
    {
        var planner = Scope.Create(() => new Planner());
        var chores = planner.Chores;
        using var watch = Scope.Watch(() => Show(chores, "Items"), _ => { });
        using var trace = Scope.Trace(watch);

        Assert.Empty(trace.Dependencies);
    }

    [Fact]
    public void A_store_shows_its_scope_running_actions_and_observers()
    {
        var planner = Scope.Create(() => new Planner());
        var node = ((IGeneratedStore)planner).Node;
        using var watch = planner.Watch(p => p.Title, _ => { });
        _ = planner.Actions.Wait(new TaskCompletionSource().Task);

        Assert.Equal("Planner, running: Wait", Summary(node));
        Assert.Equal("Scope: Planner", Summary(Show(node, "Scope")));
        Assert.Equal(["Title: the watcher 'p => p.Title'"], (string[])Show(node, "Observers"));
        Assert.Equal("not used yet", Summary(((IGeneratedStore)new Chore()).Node));
    }

    private static object Read(object target, string property) => target.GetType().GetProperty(property, Any)!.GetValue(target)!;

    private static object Summary(object target) => Read(target, target.GetType().GetCustomAttribute<DebuggerDisplayAttribute>()!.Value.Trim('{', '}').Split(',')[0]);

    private static object Show(object target, string property)
    {
        var view = Type.GetType(target.GetType().GetCustomAttribute<DebuggerTypeProxyAttribute>()!.ProxyTypeName)!;
        return Read(Activator.CreateInstance(view.IsGenericTypeDefinition ? view.MakeGenericType(target.GetType().GenericTypeArguments) : view, target)!, property);
    }
}
