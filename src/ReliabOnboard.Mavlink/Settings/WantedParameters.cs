using ReliabOnboard.Mavlink.Airframes;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Settings;

/// <summary>The parameters that a live link asks for by name. The whole list would fill a slow line for half a minute.</summary>
internal static class WantedParameters
{
    public static IReadOnlyList<string> For(Firmware firmware) => firmware switch
    {
        Firmware.ArduPilot => [.. ArduPilotSettings.Names],
        Firmware.Px4 => [.. Px4Settings.Names],
        _ => [],
    };

    public static IReadOnlyList<string> OfMotors(Firmware firmware) =>
        firmware is Firmware.ArduPilot or Firmware.Px4 ? [.. LayoutParameters.For(firmware).Except(For(firmware))] : [];
}
