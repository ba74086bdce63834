namespace StateStore;

/// <summary>Marks state or an action parameter whose value never reaches a store's JSON, storage, logs or traces.</summary>
/// <remarks>
/// System.Text.Json, Newtonsoft.Json and <c>XmlSerializer</c> read such state, but write it only if it also has <c>[JsonInclude]</c>.
/// Warning STORE302 points out a serializer, interface, base class or computed property that would give it away.
/// </remarks>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class SecretAttribute : Attribute;
