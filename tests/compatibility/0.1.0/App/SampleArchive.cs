using Microsoft.Extensions.DependencyInjection;

namespace Compatibility.App;

/// <summary>An archive with a value in every property.</summary>
internal static class SampleArchive
{
    private static readonly Address Kennel = new("Bergen", 5003);

    public static StoreScope NewScope() => new()
    {
        JsonContext = ArchiveJson.Default,
        Services = new ServiceCollection().AddSingleton(Kennel).BuildServiceProvider(),
    };

    public static void Fill(Archive archive)
    {
        archive.Title = "Blåbær \"<&>\" 日本 🍵";
        archive.Serial = long.MaxValue;
        archive.Ratio = double.NegativeInfinity;
        archive.Id = new("0f8fad5b-d9cb-469f-a165-70867728950e");
        archive.Created = new(2030, 1, 2, 3, 4, 5, 678, TimeSpan.FromHours(2));
        archive.Kept = TimeSpan.FromHours(36);
        archive.Due = new(2030, 2, 28);
        archive.Day = DayOfWeek.Friday;
        archive.Link = new("https://example.com/a?b=c");
        archive.Seal = new byte[] { 0, 251, 255 };
        archive.Marks = [3, 1, 2];
        archive.Rota = new Dictionary<DayOfWeek, IReadOnlyList<string>> { [DayOfWeek.Sunday] = ["Ada", "Bo"] };
        archive.Colour = 0xff8800;
        archive.Home = new("Oslo", 150);
        archive.Cart.Actions.Add("tea");
        archive.Cart.Actions.Deliver(DayOfWeek.Tuesday);
        archive.Cart.Actions.Pay("4111");
        archive.Cart.Selected = "tea";
        archive.Pets.AddRange([new Dog("Rex", Kennel), new Cat("Tom", 7)]);
        archive.Favourites[5] = new(new Line { Product = "jam", Quantity = 2 });
        archive.Scratch = 1;
    }

    /// <summary>Reads the properties themselves, since a mistake in loading could be hidden by the same one in writing.</summary>
    public static void Print(Archive archive)
    {
        var (cart, favourite) = (archive.Cart, archive.Favourites[5].Value);
        Console.WriteLine($"{archive.Title}; {archive.Serial}; {archive.Ratio}; {archive.Id}");
        Console.WriteLine($"{archive.Created:O}; {archive.Kept}; {archive.Due:O}; {archive.Day}; {archive.Link}");
        Console.WriteLine($"{Convert.ToHexString(archive.Seal.Span)}; {string.Join(',', archive.Marks)}; {string.Join(',', archive.Rota[DayOfWeek.Sunday])}; {archive.Colour:x}; {archive.Home}");
        Console.WriteLine($"{cart.Lines.Single().Product}; {cart.Total}; {cart.Days.Single()}; {cart.Note}");
        Console.WriteLine($"{string.Join(", ", archive.Pets)}; {favourite.Quantity} {favourite.Product}");
        Console.WriteLine($"left out: '{cart.Card}', '{cart.Selected}', '{archive.Remark}', {archive.Scratch}");
    }
}
