namespace StateStore.Docs.Tests;

public class EffectsPage : PageTest
{
    [Fact]
    public void Cleaning_up()
    {
        using var scope = new StoreScope();

        // <snippet cleanup>
        var room = scope.Create(() => new StoreValue<string>("lobby"));
        var chat = scope.Effect(effect =>
        {
            var name = room.Value;
            Console.WriteLine($"join {name}");
            effect.OnCleanup(() => Console.WriteLine($"leave {name}"));     // or an IDisposable
        });

        room.Value = "games";       // leave lobby, join games
        chat.Dispose();             // leave games
        // </snippet>

        Console.Expect("join lobby", "leave lobby", "join games", "leave games");
    }
}
