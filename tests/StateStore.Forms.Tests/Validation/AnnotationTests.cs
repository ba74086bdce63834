using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using CsCheck;

namespace StateStore.Tests;

public partial class AnnotationTests : ScopedTest
{
    private static readonly Gen<string?> Texts = Gen.OneOf(
        Gen.OneOf<string?>(
            null, "", " ", "a", "ab", "abcdef", "a@b.c", "a@", "http://a.b", "ftp:/a", "+1 (555) 123", "4111 1111 1111 1111", "4111", "QUJD", "QUJ", "a.png", "a.exe", "Monday", "7", "2.5"),
        Gen.String[Gen.Char["ab1@.=/ -"], 0, 8].Select(text => (string?)text));

    private static readonly Dictionary<Type, Gen<object?>> Values = new()
    {
        [typeof(string)] = Texts.Select(text => (object?)text),
        [typeof(int)] = Gen.Int[-2, 12].Select(number => (object?)number),
        [typeof(int?)] = Gen.Int[-2, 12].Select(number => number < -1 ? null : (object?)number),
        [typeof(double)] = Gen.OneOf<object?>(0d, 0.5, 1d, 1.5, -1d, double.NaN),
        [typeof(decimal)] = Gen.Int[-10, 120].Select(tenths => (object?)(tenths / 10m)),
        [typeof(DateTime)] = Gen.Int[1995, 2035].Select(year => (object?)new DateTime(year, 1, 1)),
        [typeof(DayOfWeek)] = Gen.Int[-1, 9].Select(day => (object?)(DayOfWeek)day),
        [typeof(int[])] = Gen.Int[-1, 5].Select(count => count < 0 ? null : (object?)new int[count]),
        [typeof(ImmutableArray<int>)] = Gen.Int[0, 5].Select(count => (object?)Enumerable.Range(0, count).ToImmutableArray()),
        [typeof(StoreList<int>)] = Gen.Int[0, 5].Select(count => (object?)new StoreList<int>(Enumerable.Range(0, count))),
        [typeof(StoreSet<int>)] = Gen.Int[-1, 5].Select(count => count < 0 ? null : (object?)new StoreSet<int>(Enumerable.Range(0, count))),
    };

    [Fact]
    public void The_store_under_test_has_every_built_in_attribute()
    {
        var builtIn = typeof(ValidationAttribute).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(ValidationAttribute)));
        var used = typeof(Annotated).GetProperties().SelectMany(property => property.GetCustomAttributes()).Select(attribute => attribute.GetType());

        Assert.Empty(builtIn.Except(used));
    }

    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    public void Verdicts_and_messages_equal_those_of_the_BCLs_Validator(string culture)
    {
        CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new(culture);
        var properties = typeof(Annotated).GetProperties().Where(property => property.CanWrite).ToList();
        var store = New<Annotated>();
        var failures = properties.ToDictionary(property => property.Name, _ => 0);
        const int Cases = 300;

        Seeded.ForAll(properties.Aggregate(Gen.Const(ImmutableList<object?>.Empty), (all, next) => Gen.Select(all, Values[next.PropertyType], (list, value) => list.Add(value))), values =>
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new(culture);
            properties.Zip(values).ToList().ForEach(pair => pair.First.SetValue(store, pair.Second));
            AssertSameAsBcl(store);
            store.Validation.Errors.Select(error => error.Property).Distinct().ToList().ForEach(name => failures[name]++);
        }, Cases);

        Assert.All(failures.Where(count => count.Key != nameof(Annotated.Typed)), count => Assert.InRange(count.Value, 1, Cases - 1));
    }

    [Fact]
    public void Attributes_of_the_class_and_IValidatableObject_run_in_the_BCLs_order()
    {
        Scope.Services = new Services();
        var store = New<Staged>();

        Assert.Equal(["Value: range", ": The field Whole is invalid.", "Value: Staged of Services", ""], Enumerable.Range(0, 4).Select(value =>
        {
            store.Value = value;
            AssertSameAsBcl(store);
            return string.Concat(store.Validation.Errors.Texts());
        }));
    }

    private void AssertSameAsBcl(IStore store)
    {
        List<ValidationResult> expected = [];
        var isValid = Validator.TryValidateObject(store, new(store, Scope.Services, null), expected, validateAllProperties: true);

        var validation = StoreValidation.Of(store);
        Assert.Equal(expected.Select(result => $"{result.MemberNames.FirstOrDefault()}: {result.ErrorMessage}"), validation.Errors.Texts());
        Assert.Equal(isValid, validation.IsValid);
    }

    public static class Words
    {
        public static string Missing => IsGerman ? "{0} fehlt." : "{0} is missing.";

        public static string Surname => IsGerman ? "Nachname" : "Surname";

        private static bool IsGerman => CultureInfo.CurrentUICulture.TwoLetterISOLanguageName == "de";

        public static ValidationResult? IsEven(int value, ValidationContext context) => value % 2 == 0 ? null : new(value > 5 ? $"{context.DisplayName} is odd" : null, [context.MemberName!]);

        public static ValidationResult? IsShort(string? value) => value?.Length > 3 ? new("long", [nameof(Annotated.Converted)]) : null;
    }

    public sealed class MultipleOfAttribute(int factor) : ValidationAttribute("{0} is no multiple.")
    {
        public int Factor => factor;

        public int Offset { get; set; }

        public override bool IsValid(object? value) => ((value is Staged staged ? staged.Value : (int)value!) + Offset) % Factor == 0;
    }

    public sealed class NotOneAttribute : ValidationAttribute
    {
        public override bool IsValid(object? value) => ((Staged)value!).Value != 1;
    }

    [Store(Validate = true)]
    public sealed partial class Annotated
    {
        [Required] public partial string? Required { get; set; }
        [Required(AllowEmptyStrings = true), System.ComponentModel.DisplayName("Ignored")] public partial string? MayBeEmpty { get; set; }
        [Required] public partial int? Number { get; set; }
        [EmailAddress, MinLength(3), Required, Display(Name = "E-\"mail\"\n")] public partial string? Several { get; set; }
        [StringLength(4, MinimumLength = 2)] public partial string? Sized { get; set; }
        [MaxLength(3)] public partial string? Brief { get; set; }
        [MinLength(2)] public partial int[]? Array { get; set; }
        [MaxLength(2)] public partial ImmutableArray<int> Immutable { get; set; } = [];
        [Length(1, 3)] public partial StoreList<int> List { get; set; } = [];
        [MaxLength(2, ErrorMessage = "{0} has more than {1}")] public partial StoreSet<int>? Set { get; set; }
        [Range(1, 10)] public partial int Whole { get; set; }
        [Range(0.0, 1.5, MinimumIsExclusive = true, MaximumIsExclusive = true)] public partial double Fraction { get; set; }
        [Range(typeof(decimal), "0.5", "9.5", ParseLimitsInInvariantCulture = true)] public partial decimal Money { get; set; }
        [Range(typeof(DateTime), "2000-01-01", "2030-01-01")] public partial DateTime Day { get; set; }
        [RegularExpression("[ab]+\\d?")] public partial string? Pattern { get; set; }
        [Phone] public partial string? Phone { get; set; }
        [Url] public partial string? Url { get; set; }
        [CreditCard] public partial string? Card { get; set; }
        [Base64String] public partial string? Encoded { get; set; }
        [FileExtensions(Extensions = "png,gif")] public partial string? File { get; set; }
        [EnumDataType(typeof(DayOfWeek))] public partial DayOfWeek Weekday { get; set; }
        [DataType(DataType.Password)] public partial string? Typed { get; set; }
        [AllowedValues("a", "ab", null)] public partial string? Allowed { get; set; }
        [DeniedValues(DayOfWeek.Sunday, DayOfWeek.Saturday)] public partial DayOfWeek Denied { get; set; }
        [Compare(nameof(Whole))] public partial int Repeated { get; set; }
        [Compare(nameof(Several))] public partial string? Confirmed { get; set; }
        [CustomValidation(typeof(Words), nameof(Words.IsEven))] public partial int Even { get; set; }
        [CustomValidation(typeof(Words), nameof(Words.IsShort))] public partial decimal Converted { get; set; }
        [MultipleOf(3, Offset = 1)] public partial int Own { get; set; }
        [MultipleOf(2, ErrorMessageResourceType = typeof(Words), ErrorMessageResourceName = nameof(Words.Missing))] public partial int OwnLocalized { get; set; }

        [Display(Name = nameof(Words.Surname), ResourceType = typeof(Words))]
        [Required(ErrorMessageResourceType = typeof(Words), ErrorMessageResourceName = nameof(Words.Missing))]
        public partial string? Localized { get; set; }
    }

    [Store(Validate = true), NotOne, Display(Name = "Whole")]
    public sealed partial class Staged : IValidatableObject
    {
        [Range(1, 9, ErrorMessage = "range")]
        public partial int Value { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Value < 3 ? [new($"{validationContext.ObjectType.Name} of {validationContext.GetService(typeof(string))}", [nameof(Value)])] : [];
    }

    private sealed class Services : IServiceProvider
    {
        public object GetService(Type serviceType) => nameof(Services);
    }
}
