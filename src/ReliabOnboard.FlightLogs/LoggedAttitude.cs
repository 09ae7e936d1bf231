using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs;

/// <summary>The autopilot's own estimate: Euler angles from north-east-down to the body, yaw within ±π.</summary>
internal readonly record struct LoggedAttitude(double TimeS, double RollRad, double PitchRad, double YawRad)
{
    /// <summary>Attitudes travel among the samples inside the readers, so that both get the same clock corrections.</summary>
    public static Sample Carrier(double timeS, Vec3 rollPitchYawRad) =>
        Sample.OfVector(timeS, new ComponentId(ComponentKind.Filter), rollPitchYawRad);

    public static bool IsCarriedBy(in Sample sample) => sample.Source.Kind == ComponentKind.Filter;

    public static LoggedAttitude From(in Sample carrier) =>
        new(carrier.TimeS, carrier[0], carrier[1], Math.IEEERemainder(carrier[2], Math.Tau));
}
