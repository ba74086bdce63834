namespace StateStore.Generator.Tests.Behavior;

public partial class MiddlewareAttributeTests
{
    [Fact]
    public void Class_middleware_wraps_method_middleware_and_both_are_inherited()
    {
        var store = new Derived();

        store.Actions.Go();

        Assert.Equal([nameof(OnBase), nameof(OnPlain), nameof(OnDerived), nameof(OnVirtual), nameof(OnOverride), "action"], store.Log);
    }

    [Store, Middleware<OnBase>]
    private abstract partial class Base
    {
        public List<string> Log { get; } = [];

        [Action, Middleware<OnVirtual>] protected abstract void Go();
    }

    [Middleware<OnPlain>]
    private abstract class Plain : Base;

    [Store, Middleware<OnDerived>]
    private sealed partial class Derived : Plain
    {
        [Action, Middleware<OnOverride>] protected override void Go() => Log.Add("action");
    }

    private abstract class Logging : IActionMiddleware
    {
        public ValueTask InvokeAsync(ActionContext context, ActionStep next)
        {
            ((Base)context.Store).Log.Add(GetType().Name);
            return next(context);
        }
    }

    private sealed class OnBase : Logging;

    private sealed class OnPlain : Logging;

    private sealed class OnDerived : Logging;

    private sealed class OnVirtual : Logging;

    private sealed class OnOverride : Logging;
}
