using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace StateStore.Interop.Tests;

public sealed class MvcTests
{
    private const string Form = "application/x-www-form-urlencoded";

    [Theory]
    [InlineData("/json", """{"name":""}""", "application/json")]
    [InlineData("/json", """{"name":null}""", "application/json")]
    [InlineData("/form", "Name=&Letters[0]=x", Form)]
    public async Task An_empty_required_field_is_a_400_though_selectors_would_throw(string path, string body, string type)
    {
        await using var web = await StartAsync();

        var answer = await web.PostAsync(path, body, type);

        Assert.Equal(400, answer.Status);
        Assert.Contains("""{"Name":["The Name field is required."]}""", answer.Body);
    }

    [Theory]
    [InlineData("/json", """{"name":"Ann","pin":"12","guests":["Bo"]}""", "application/json")]
    [InlineData("/form", "Name=Ann&Pin=12&Guests[0]=Bo&Letters[0]=x", Form)]
    public async Task Secrets_and_rows_are_bound_and_selectors_are_not(string path, string body, string type)
    {
        await using var web = await StartAsync();

        Assert.Equal((200, "A 12 Bo"), await web.PostAsync(path, body, type));
    }

    [Fact]
    public async Task A_selector_with_a_rule_of_its_own_is_validated()
    {
        await using var web = await StartAsync();

        var answer = await web.PostAsync("/json", """{"name":"Ann","guests":["a","b","c"]}""");

        Assert.Equal(400, answer.Status);
        Assert.Contains("Seats", answer.Body);
    }

    private static Task<WebApp> StartAsync() => WebApp.StartAsync(app => app.MapControllers(), services => services.AddControllers());
}

[ApiController]
public sealed class BookingController : ControllerBase
{
    [HttpPost("/json")]
    public IActionResult FromJson(Booking booking) => Content($"{booking.Letters.Single()} {booking.Pin} {booking.Guests.Single()}");

    [HttpPost("/form")]
    public IActionResult FromForm([FromForm] Booking booking) => FromJson(booking);
}

[Store]
public partial class Booking
{
    [Required] public partial string Name { get; set; } = "";
    [Secret] public partial string? Pin { get; set; }
    public partial StoreList<string> Guests { get; } = [];

    [Selector] public partial string Initial { get; }
    [Selector, Range(1, 3)] public partial int Seats { get; }

    [Selector] private List<string> GetLetters() => [Name[..1]];

    private string GetInitial() => Name[..1];

    private int GetSeats() => Guests.Count + 1;

    [Action]
    private async Task Confirm()
    {
        await Task.Yield();
        Guests.Clear();
    }

    private bool CanConfirm() => Name[0] != ' ';
}
