using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Streams;

/// <param name="LeastHz">Any slower, and the checks that it feeds are of little use.</param>
internal sealed record StreamRate(MessageId Id, int PayloadBytes, double LeastHz, double Hz)
{
    /// <summary>It comes only in some phases of a flight, or too seldom to tell a pause from a slowing.</summary>
    public bool MayPause => Id is MessageId.AttitudeTarget or MessageId.EscStatus or MessageId.EscTelemetry1To4 || LeastHz < 1;
}

/// <param name="BytesPerS">What the slowest line on the way carries; infinite if that is not known.</param>
internal readonly record struct LinkBudget(double BytesPerS, bool IsSigned);

/// <summary>Which messages to ask for, and how often the link can carry them.</summary>
internal static class StreamPlan
{
    // The rest is for what the autopilot sends unasked, and keeps answers to commands from queueing.
    private const double ShareOfLink = 0.6;

    private const int FramingBytes = 12;

    public static IReadOnlyList<StreamRate> For(Firmware firmware, LinkBudget link)
    {
        StreamRate[] wanted =
        [
            new(MessageId.ExtendedSysState, 2, 1, 5),
            new(MessageId.SysStatus, 43, 1, 5),
            new(MessageId.GlobalPositionInt, 28, 2, 5),
            new(firmware == Firmware.ArduPilot ? MessageId.RawImu : MessageId.ScaledImu, 29, 4, 50),
            new(MessageId.ScaledImu2, 24, 4, 50),
            new(MessageId.ScaledImu3, 24, 4, 50),
            new(MessageId.ScaledPressure, 16, 4, 10),
            new(MessageId.ScaledPressure2, 16, 4, 10),
            new(MessageId.ScaledPressure3, 16, 4, 10),
            new(MessageId.GpsRawInt, 52, 4, 10),
            new(MessageId.Gps2Raw, 57, 4, 10),
            new(MessageId.BatteryStatus, 54, 1, 4),
            new(MessageId.VfrHud, 20, 2, 5),
            firmware == Firmware.ArduPilot ? new(MessageId.EkfStatusReport, 26, 1, 4) : new(MessageId.EstimatorStatus, 42, 1, 4),
            new(MessageId.RcChannels, 42, 1, 4),
            new(MessageId.SystemTime, 12, 1, 1),
            new(MessageId.MissionCurrent, 6, 1, 2),
            new(MessageId.ServoOutputRaw, 37, 4, 20),
            new(MessageId.Attitude, 28, 4, 20),
            new(MessageId.AttitudeTarget, 37, 2, 10),
            new(MessageId.Vibration, 32, 1, 2),
            new(MessageId.HomePosition, 60, 0.2, 0.2),
            firmware == Firmware.ArduPilot ? new(MessageId.Wind, 12, 0.2, 1) : new(MessageId.WindCov, 40, 0.2, 1),

            // One request brings a message for every four ESCs. We allow for eight.
            new(firmware == Firmware.ArduPilot ? MessageId.EscTelemetry1To4 : MessageId.EscStatus, 2 * 57, 1, 4),
        ];
        var overhead = FramingBytes + (link.IsSigned ? Frame.SignatureLength : 0);
        var least = wanted.Sum(stream => stream.LeastHz * (stream.PayloadBytes + overhead));
        var best = wanted.Sum(stream => stream.Hz * (stream.PayloadBytes + overhead));
        var share = Math.Clamp((ShareOfLink * link.BytesPerS - least) / (best - least), 0, 1);
        return [.. wanted.Select(stream => stream with { Hz = double.Lerp(stream.LeastHz, stream.Hz, share) })];
    }
}
