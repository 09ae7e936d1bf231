namespace ReliabOnboard.Monitoring.Samples;

/// <summary>What a sound motor gives for its command, as a share of its most.</summary>
internal readonly record struct ThrustCurve(double Expo)
{
    /// <summary>A straight line where the frame's sample gives none that can be.</summary>
    public static ThrustCurve Of(in Sample frame) => new(Math.Abs(frame[3]) <= 1 ? frame[3] : 0);

    public double At(double command) => command * (1 - Expo + Expo * command);
}
