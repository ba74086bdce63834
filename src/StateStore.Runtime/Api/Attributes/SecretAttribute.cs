namespace StateStore;

/// <summary>Marks state or an action parameter whose value never reaches JSON, storage, logs or traces.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class SecretAttribute : Attribute;
