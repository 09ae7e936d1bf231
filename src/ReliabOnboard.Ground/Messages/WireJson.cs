using System.Text.Json;
using System.Text.Json.Serialization;

namespace ReliabOnboard.Ground.Messages;

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(UrgencyConverter)])]
[JsonSerializable(typeof(StatusMessage))]
[JsonSerializable(typeof(FleetView))]
internal sealed partial class WireJson : JsonSerializerContext
{
    private sealed class UrgencyConverter() : JsonStringEnumConverter<Urgency>(JsonNamingPolicy.SnakeCaseLower);
}
