using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using StateStore.Forms;

namespace Consumer.Features;

/// <summary>Validation and drafts, with each attribute that the BCL would run by reflection.</summary>
internal static partial class Forms
{
    [ModuleInitializer]
    internal static void Register() => Program.Add(nameof(Forms), Run);

    private static async Task Run()
    {
        var order = new Order { Lines = { new() } };
        order.Saved += (_, _) => Console.WriteLine("the original's handler ran");
        using var draft = order.CreateDraft();
        ((INotifyDataErrorInfo)draft.Value).ErrorsChanged += (_, change) => Console.WriteLine($"changed: {change.PropertyName}");

        (draft.Value.Repeated, draft.Value.Lines[0].Price, draft.Value.Lines[0].Count, draft.Value.Day) = ("other", 12.5m, 3, (DayOfWeek)9);
        draft.Value.Tags.UnionWith(["a", "b"]);
        draft.Value.Save();
        Console.WriteLine($"committed: {await draft.CommitAsync()}");
        Print(draft);

        draft.Revert();
        (draft.Value.Email, draft.Value.Repeated) = ("taken@a.b", "taken@a.b");
        Console.WriteLine($"committed: {await draft.CommitAsync()}");
        Print(draft);

        (draft.Value.Email, draft.Value.Repeated, order.Email) = ("free@a.b", "free@a.b", "theirs");
        draft.Value.Lines.Add(new() { Price = 2 });
        Console.WriteLine($"conflicts: {string.Join(", ", draft.Conflicts)}");
        Console.WriteLine($"committed: {await draft.CommitAsync((_, _) => Task.FromResult(true))}, {order.Email}, {order.Lines.Count} lines, dirty: {draft.IsDirty}");
    }

    private static void Print(Draft draft) => Console.WriteLine(string.Join('\n', draft.Validation.ShownErrors));

    internal static class Words
    {
        public static string Email => "E-Mail";

        public static string Missing => "{0} fehlt.";

        public static ValidationResult? IsEven(int count) => count % 2 == 0 ? null : new("odd");
    }

    internal sealed class SmallAttribute : ValidationAttribute
    {
        public override bool IsValid(object? value) => value is decimal and < 10 and >= 0;
    }

    internal abstract class Model
    {
        public event EventHandler? Saved;

        public void Save() => Saved?.Invoke(this, EventArgs.Empty);
    }

    [Store(Validate = true)]
    internal sealed partial class Order : Model
    {
        [Display(Name = nameof(Words.Email), ResourceType = typeof(Words))]
        [Required(ErrorMessageResourceType = typeof(Words), ErrorMessageResourceName = nameof(Words.Missing)), RegularExpression(".+@.+")]
        public partial string Email { get; set; } = "";

        [Compare(nameof(Email))]
        public partial string Repeated { get; set; } = "";

        [EnumDataType(typeof(DayOfWeek))]
        public partial DayOfWeek Day { get; set; }

        [MaxLength(1)]
        public partial StoreSet<string> Tags { get; } = [];

        [Length(1, 5)]
        public partial StoreList<Line> Lines { get; } = [];

        [Validates(nameof(Email), DebounceMs = 60_000)]
        private static async Task<string?> IsFree(string email)
        {
            await Task.Yield();
            return email.StartsWith("taken", StringComparison.Ordinal) ? "It is taken." : null;
        }
    }

    [Store(Validate = true)]
    internal sealed partial class Line
    {
        [Range(typeof(decimal), "0", "9.5"), Small(ErrorMessageResourceType = typeof(Words), ErrorMessageResourceName = nameof(Words.Missing))]
        public partial decimal Price { get; set; }

        [CustomValidation(typeof(Words), nameof(Words.IsEven))]
        public partial int Count { get; set; }
    }
}
