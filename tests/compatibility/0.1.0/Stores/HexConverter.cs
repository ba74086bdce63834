using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Compatibility.Stores;

public sealed class HexConverter : JsonConverter<int>
{
    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Convert.ToInt32(reader.GetString(), 16);

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteStringValue(value.ToString("x6", CultureInfo.InvariantCulture));
}
