using System.Text.Json.Serialization;

namespace Compatibility.Stores;

[JsonSerializable(typeof(Address))]
public sealed partial class ArchiveJson : JsonSerializerContext;
