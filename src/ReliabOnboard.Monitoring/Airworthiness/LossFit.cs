using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// How well a loss of one rotor's thrust explains the missing torques. A weak rotor takes away tilt and yaw together, in a fixed
/// ratio. Weight and wind tilt the aircraft without yawing it, and a twisted arm yaws it without tilting it.
/// </summary>
/// <param name="Loss">The share of its thrust that is missing, with its standard deviation.</param>
/// <param name="TiltSigmas">The evidence of roll and pitch alone, in standard deviations; and that of yaw alone.</param>
/// <param name="Unexplained">The share of the missing torque, by its squares, that this rotor does not account for.</param>
internal readonly record struct LossFit(double Loss, double Sigma, double TiltSigmas, double YawSigmas, double Unexplained)
{
    public double Sigmas => Loss / Sigma;

    /// <param name="share">The rotor's commanded thrust, as a share of the whole aircraft's in a hover.</param>
    public static LossFit Of(Rotor rotor, double share, Shortfall roll, Shortfall pitch, Shortfall yaw)
    {
        var (a, b, c) = (rotor[1] / roll.Sigma, rotor[2] / pitch.Sigma, rotor[3] / yaw.Sigma);
        var (x, y, z) = (roll.Torque / roll.Sigma, pitch.Torque / pitch.Sigma, yaw.Torque / yaw.Sigma);
        var (length, tiltLength) = (Math.Sqrt(a * a + b * b + c * c), Math.Sqrt(a * a + b * b));
        var sigmas = (a * x + b * y + c * z) / length;
        var sigma = 1 / (length * Math.Max(share, 1e-3));
        return new LossFit(
            sigmas * sigma, sigma, tiltLength > 0 ? (a * x + b * y) / tiltLength : 0, z * Math.Sign(c),
            1 - sigmas * sigmas / Math.Max(1e-9, x * x + y * y + z * z));
    }
}
