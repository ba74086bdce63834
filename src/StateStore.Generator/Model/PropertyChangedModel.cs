namespace StateStore.Generator.Model;

/// <summary>Who implements <c>INotifyPropertyChanged</c>, and how to raise the event if the user does.</summary>
/// <remarks><c>IsRelayed</c>: handlers added through the interface go to the user's public event by a relay that takes them to their context.</remarks>
internal sealed record PropertyChangedModel(PropertyChangedKind Kind, string? RaiseMethod = null, bool IsRelayed = false);

internal enum PropertyChangedKind
{
    /// <summary>Generated code implements the event.</summary>
    Generated,

    /// <summary>A base class has an event that can't be raised from here, so handlers are added both to it and to the store.</summary>
    GeneratedAndForwarded,

    /// <summary>A base store has settled it, or the class keeps its event to itself.</summary>
    Settled,

    /// <summary>The class has a field-like event.</summary>
    OwnEvent,

    /// <summary>A method takes the event arguments.</summary>
    RaiseWithArguments,

    /// <summary>A method takes the property name.</summary>
    RaiseWithName,
}
