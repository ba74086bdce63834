using Mirror;

var (left, right) = Peer.Connect();

Do("left adds milk", () => left.Notes.Lines.Add("milk"));
Do("right puts tea first", () => right.Notes.Lines.Insert(0, "tea"));
Do("right sets the title", () => right.Notes.Title = "Shopping");
Do("left undoes", () => left.History.Undo());

void Do(string what, Action edit)
{
    edit();
    var patches = left.CatchUp() + right.CatchUp() + left.CatchUp();
    Console.WriteLine($"{what,-22}{patches} patch   left = {left.Notes,-22} right = {right.Notes}");
}
