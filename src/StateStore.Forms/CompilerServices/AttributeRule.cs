using System.Collections;
using System.ComponentModel.DataAnnotations;

namespace StateStore.Forms.CompilerServices;

/// <summary>A validation attribute, with what it would otherwise find by reflection. For generated code only.</summary>
/// <param name="create">Constructs the attribute.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AttributeRule(Func<ValidationAttribute> create)
{
    private ValidationAttribute? _kept;

    /// <summary>Whether the attribute is given text from resources, and so is constructed for each use.</summary>
    public bool IsLocalized { get; init; }

    /// <summary>Gives the number of items in the value, for an attribute that limits it.</summary>
    public Func<IStore, int?>? Count { get; init; }

    /// <summary>Gives the verdict in the attribute's place. The attribute words the message if the result has none.</summary>
    public Func<IStore, ValidationContext, ValidationResult?>? Check { get; init; }

    private ValidationAttribute Attribute => IsLocalized ? create() : _kept ??= create();

    /// <summary>What <see cref="Validator"/> does with the attributes of one value: if it is required and missing, that is the only error.</summary>
    internal static List<ValidationResult> Run(IReadOnlyList<AttributeRule> rules, IStore store, object? value, ValidationContext context)
    {
        var required = rules.FirstOrDefault(rule => rule.Attribute is RequiredAttribute);
        return required?.Run(store, value, context) is { } missing
            ? [missing]
            : [.. rules.Where(rule => rule != required).Select(rule => rule.Run(store, value, context)).OfType<ValidationResult>()];
    }

    private ValidationResult? Run(IStore store, object? value, ValidationContext context)
    {
        if (Check is null)
        {
            return Attribute.GetValidationResult(Count?.Invoke(store) is { } count ? new Counted(count) : value, context);
        }

        var result = Check(store, context);
        return result is { ErrorMessage: null or "" } ? new(Attribute.FormatErrorMessage(context.DisplayName), result.MemberNames) : result;
    }

    /// <summary>The one kind of collection that the built-in attributes can count without reflection.</summary>
    private sealed class Counted(int count) : ICollection
    {
        public int Count => count;

        public bool IsSynchronized => false;

        public object SyncRoot => this;

        public void CopyTo(Array array, int index) => throw new NotSupportedException();

        public IEnumerator GetEnumerator() => throw new NotSupportedException();
    }
}
