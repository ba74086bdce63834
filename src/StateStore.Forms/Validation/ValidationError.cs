using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace StateStore.Forms;

/// <summary>One error. It belongs to an object and a property, so it follows a row that moves.</summary>
public sealed class ValidationError : IEquatable<ValidationError>
{
    internal ValidationError(IStore store, string property, string message, Exception? exception = null) => (Store, Property, Message, Exception) = (store, property, message, exception);

    /// <summary>The store that has the property, which may be a nested one or a row.</summary>
    [JsonIgnore]
    public IStore Store { get; }

    /// <summary>The name of the property. It is empty for an error of the store as a whole.</summary>
    public string Property { get; }

    /// <summary>The text for the user.</summary>
    public string Message { get; }

    /// <summary>What the rule threw, if that is the error. The message then only says that the value could not be checked.</summary>
    [JsonIgnore]
    public Exception? Exception { get; }

    /// <summary>Whether it is for the same property of the same object, and says the same.</summary>
    public bool Equals(ValidationError? other) =>
        other is not null && ReferenceEquals(Store, other.Store) && Property == other.Property && Message == other.Message && Exception == other.Exception;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as ValidationError);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Store), Property, Message);

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
