namespace Compatibility.App.Checks;

internal static class Actions
{
    public static async Task RunAsync()
    {
        using var scope = new StoreScope();
        var cart = scope.Create(() => new Cart());
        using var total = cart.Watch(c => c.Total, (now, before) => Console.WriteLine($"total {before} -> {now}"));
        using var several = cart.Watch(c => c.CountBetween(2, 5), count => Console.WriteLine($"{count} with several"));
        using var ended = cart.OnAction(action => Console.WriteLine($"{action.StoreName}/{action.ActionName} {action.Outcome}"));

        Console.WriteLine($"lines: {cart.Actions.Add("tea")}");
        cart.Lines[0].Quantity = 2;
        Console.WriteLine($"{await Outcome.Of(() => cart.Actions.Add("debt", -1))}, lines: {cart.Lines.Count}");
        Console.WriteLine($"{await Outcome.Of(() => cart.Actions.Complain("late"))}, note: {cart.Note}");

        Console.WriteLine($"by name: {await scope.DispatchAsync("Cart/Add", """{"product":"jam"}""")}");
        Console.WriteLine($"null by name: {await Outcome.Of(() => cart.DispatchAsync("Add", "[null]").AsTask())}");
        using (cart.Use((context, next) =>
        {
            Console.WriteLine($"{context.Arguments.NameAt(0)} is secret: {context.Arguments.IsSecret(0)}");
            return next(context);
        }))
        {
            await cart.DispatchAsync("Pay", """["4111", [1, 2]]""");
        }

        Console.WriteLine(cart.Note);

        var clicks = scope.Create(() => new StoreValue<int>(1));
        var letters = scope.Create(() => new ReducerStore<int, string>(0, (count, word) => count + word.Length));
        var sum = scope.Select(() => clicks.Value + letters.State);
        using var effect = scope.Effect(() => Console.WriteLine($"sum {sum.Value}"));
        scope.Batch(() =>
        {
            clicks.Update(count => count + 1);
            letters.Dispatch("milk");
        });
    }
}
