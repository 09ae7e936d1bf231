using System.Text.Json;
using System.Text.Json.Serialization;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>
/// These types' member names are part of the stored formats: the tests keep files of each version to hold them.
/// </summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters =
    [
        typeof(Words<FallbackAction>), typeof(Words<FallbackStatus>), typeof(Words<Outcome>), typeof(Words<Control>),
        typeof(Words<Lift>),
    ])]
[JsonSerializable(typeof(AutopilotReport))]
[JsonSerializable(typeof(OwnerSettings))]
[JsonSerializable(typeof(OrderAnswer))]
[JsonSerializable(typeof(LatchesRestored))]
[JsonSerializable(typeof(FlightRestored))]
[JsonSerializable(typeof(Checkpoint))]
internal sealed partial class ControlJson : JsonSerializerContext
{
    private sealed class Words<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false)
        where T : struct, Enum;
}
