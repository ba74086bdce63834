namespace StateStore.Generator.Model;

/// <summary>What is generated to keep a secret from other serializers: <c>[JsonIgnore]</c> for writing, and a <c>ShouldSerialize</c> method.</summary>
internal readonly record struct ConcealmentModel(bool HasAttribute, bool HasMethod);
