namespace Compatibility.App.Checks;

internal static class Json
{
    public static async Task RunAsync()
    {
        using var scope = SampleArchive.NewScope();
        var archive = scope.Create(() => new Archive());
        SampleArchive.Fill(archive);
        Console.WriteLine(archive.ToJson());
        Console.WriteLine(archive.Cart.ToJson(new() { IncludeTransient = true }));

        archive.ApplyPatch("""[{"op":"add","path":"/pets/-","value":{"kind":2,"name":"Kit"}},{"op":"replace","path":"/home/city","value":"Rome"}]""");
        Console.WriteLine($"{archive.Pets[^1]}; {archive.GetJson("/home")}");
        Console.WriteLine($"required: {await Outcome.Of(() => archive.LoadJson("""{"serial":1,"favourites":{"6":{"value":{}}}}"""))}, {archive.Serial}");
        Console.WriteLine($"private setter: {await Outcome.Of(() => new Counter().SetValue("/count", 1))}");
    }
}
