using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using LiveBoard;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Insert(0, ApiJson.Default));
builder.Services.AddStore<Board>(ServiceLifetime.Singleton);

if (builder.Configuration["DevTools"] is { } monitor)
{
    builder.Services.AddStateStore(options => options.UseDevTools(new() { Address = new(monitor) }));
}

var app = builder.Build();

app.MapGet("/board", (Board board) => Results.Text(board.ToJson(), "application/json"));
app.MapGet("/board/events", (Board board, HttpContext http) =>
{
    // An open stream would otherwise hold up shutdown.
    var ended = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, app.Lifetime.ApplicationStopping);
    http.Response.RegisterForDispose(ended);
    return TypedResults.ServerSentEvents(ChangeFeed.ReadAsync(board, ended.Token));
});

var notes = app.MapGroup("/notes").AddEndpointFilter(async (context, next) =>
{
    try
    {
        return await next(context);
    }
    catch (ValidationException error)
    {
        return Results.Text(error.Message, statusCode: StatusCodes.Status400BadRequest);
    }
});
notes.MapPost("", (Board board, NoteText note) => Results.Created($"/notes/{board.Actions.Add(note.Text)}", value: null));
notes.MapPut("/{id}", (Board board, int id, NoteText note) => Answer(board.Actions.Edit(id, note.Text)));
notes.MapPost("/{id}/votes", (Board board, int id) => Answer(board.Actions.Vote(id)));
notes.MapDelete("/{id}", (Board board, int id) => Answer(board.Actions.Remove(id)));

app.Run();

static IResult Answer(bool wasFound) => wasFound ? Results.NoContent() : Results.NotFound();

internal sealed record NoteText(string Text);

[JsonSerializable(typeof(NoteText))]
internal sealed partial class ApiJson : JsonSerializerContext;
