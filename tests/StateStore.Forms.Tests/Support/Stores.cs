using System.Collections.Immutable;

namespace StateStore.Tests;

[Store(Validate = true)]
public partial class Booking
{
    [Required, StringLength(5)]
    public partial string Name { get; set; } = "";

    public partial int From { get; set; }

    public partial int To { get; set; }

    [MinLength(1)]
    public partial StoreList<Guest> Guests { get; } = [];

    public partial Address? Billing { get; set; }

    [ByReference]
    public partial Guest? Referrer { get; set; }

    public partial StoreDictionary<string, int> Extras { get; } = new(StringComparer.OrdinalIgnoreCase);

    public partial StoreSet<string> Tags { get; } = [];

    public partial StoreList<int> Rooms { get; set; } = [];

    public partial ImmutableArray<int> Days { get; set; } = [];

    [Transient]
    public partial bool IsExpanded { get; set; }

    [Transient]
    public partial Guest? Selected { get; set; }

    [Secret]
    public partial StoreDictionary<string, string> Codes { get; } = [];

    public bool CanSave => Validation.IsValid && Validation.ErrorsOf(nameof(Name)).Count == 0;

    public static Booking Valid(params string[] guests)
    {
        var booking = new Booking { Name = "Ann" };
        booking.Guests.AddRange(guests.DefaultIfEmpty("one").Select(name => new Guest { Name = name }));
        return booking;
    }

    [Selector]
    private int GetAges() => Guests.Sum(guest => guest.Age);

    [Action]
    private void Save() => Tags.Add("saved");

    [Validates(nameof(To))]
    private string? EndsLater() => To < From ? "too early" : null;
}

[Store(Validate = true)]
public sealed partial class Guest
{
    public partial string Name { get; set; } = "";

    [Range(0, 120, ErrorMessage = "bad age")]
    public partial int Age { get; set; }

    public partial Booking? Booking { get; set; }
}

[Store(Validate = true)]
public sealed partial class Address
{
    [Required(ErrorMessage = "no city")]
    public partial string? City { get; set; }
}

/// <summary>A server whose answers the test gives.</summary>
public sealed class Questions
{
    private readonly System.Threading.Channels.Channel<Question> _asked = System.Threading.Channels.Channel.CreateUnbounded<Question>();

    public int Unread => _asked.Reader.Count;

    public Task<string?> Ask(string text, CancellationToken cancel)
    {
        var question = new Question(text, new(), cancel);
        _asked.Writer.TryWrite(question);
        return question.Answer.Task;
    }

    public Task<Question> NextAsync() => _asked.Reader.ReadAsync().AsTask().WaitAsync(Threads.Patience);
}

public sealed record Question(string Text, TaskCompletionSource<string?> Answer, CancellationToken Cancel);

[Store(Validate = true)]
public sealed partial class Account(Questions server)
{
    [StringLength(5)]
    public partial string Name { get; set; } = "";

    public partial string Note { get; set; } = "";

    public partial int Id { get; set; }

    [Action(Concurrency = Concurrency.Latest)]
    private async Task RenameAsync(string name, Task until)
    {
        Name = name;
        await until;
    }

    [Validates(nameof(Name), DebounceMs = 300)]
    private Task<string?> IsFree(string name, CancellationToken cancel) => server.Ask(name, cancel);
}

public static class Waiting
{
    public static async Task Until(this StoreScope scope, Func<bool> condition)
    {
        var met = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var watcher = scope.Watch(condition, isMet => _ = isMet && met.TrySetResult(), immediately: true);
        await met.Task.WaitAsync(Threads.Patience);
    }

    public static string[] Texts(this IEnumerable<ValidationError> errors) => [.. errors.Select(error => $"{error.Property}: {error.Message}")];
}
