namespace Compatibility.Stores;

/// <summary>A store that needs a container: for its constructor and for its middleware.</summary>
[Store]
public sealed partial class Room(Counter visits)
{
    public partial StoreList<string> Guests { get; } = [];

    [Action, Middleware<Prefix>]
    private void Enter(string name)
    {
        Guests.Add(name);
        visits.Actions.Add();
    }
}
