namespace Compatibility.App.Checks;

internal static class Changes
{
    public static Task RunAsync()
    {
        using var scope = new StoreScope();
        var cart = scope.Create(() => new Cart());
        var replica = new Cart();
        using var history = cart.TrackHistory();
        using var notes = cart.OnChange(set => Print(set.Changes.Single()), "/note");
        using var patches = cart.OnChange(set =>
        {
            var patch = set.ToJsonPatch();
            Console.WriteLine(patch);
            replica.ApplyPatch(patch);
        });

        cart.Actions.Add("tea");
        using (history.Group())
        {
            cart.Actions.Deliver();
            cart.SetValue("/lines/0/quantity", 3);
        }

        cart.Actions.Pay("4111");
        Console.WriteLine($"replica: {replica.ToJson()}");

        history.Undo();
        history.Undo();
        Console.WriteLine($"undone: {cart.GetValue<int>("/lines/0/quantity")}, card: '{cart.Card}', can redo: {history.CanRedo}");
        history.Redo();
        Console.WriteLine($"replica: {replica.ToJson()}");
        return Task.CompletedTask;
    }

    private static void Print(StateChange change) => Console.WriteLine($"{change.Kind} {change.Path}: '{change.OldValue}' -> '{change.NewValue}'");
}
