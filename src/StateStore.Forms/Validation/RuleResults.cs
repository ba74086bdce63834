using System.ComponentModel.DataAnnotations;

namespace StateStore.Forms;

/// <summary>Turns what a rule returned or threw into errors.</summary>
internal static class RuleResults
{
    public static ValidationError[] Run(IStore store, string[] properties, Func<object?> rule)
    {
        try
        {
            return Read(store, properties, rule());
        }
        catch (Exception error) when (error is not ScopeDeadlockException)
        {
            return Fail(store, properties, error);
        }
    }

    public static ValidationError[] Read(IStore store, string[] properties, object? result) => result switch
    {
        null or "" => [],
        string message => For(store, properties, message),
        ValidationResult one when one.MemberNames.Any() => [.. one.MemberNames.Select(path => MemberPath.Resolve(store, path)).Select(at => new ValidationError(at.Store, at.Property, MessageOf(one)))],
        ValidationResult one => For(store, properties, MessageOf(one)),
        _ => [.. ((System.Collections.IEnumerable)result).Cast<object?>().SelectMany(each => Read(store, properties, each))],
    };

    /// <summary>A rule that throws is no pass. Its own message is for the developer, so that goes to the scope's handler and not to the screen.</summary>
    public static ValidationError[] Fail(IStore store, string[] properties, Exception error)
    {
        var scope = store.GetScope();
        while (scope is { OnError: null })
        {
            scope = scope.Parent;
        }

        _ = store.OutsideAsync(() => (scope?.OnError ?? Print)(error));
        return For(store, properties, "This could not be checked.", error);

        // A message may quote the value.
        void Print(Exception unhandled) => Console.Error.WriteLine(
            $"StateStore: a rule of {store.GetType().Name} threw. Set StoreScope.OnError to handle it. {(Array.Exists(StateParts.Read(store), part => part.IsSecret) ? unhandled.GetType() : unhandled)}");
    }

    public static string MessageOf(ValidationResult result) => string.IsNullOrEmpty(result.ErrorMessage) ? "This is not valid." : result.ErrorMessage;

    private static ValidationError[] For(IStore store, string[] properties, string message, Exception? error = null) =>
        [.. properties.DefaultIfEmpty("").Select(property => new ValidationError(store, property, message, error))];
}
