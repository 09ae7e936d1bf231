using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// The torque that a sound aircraft needs about one axis, learnt in flight by a Kalman filter. One part goes with thrust: an
/// offset centre of gravity or a twisted arm. Two go with the forward and sideways drag, which measure the airflow.
/// </summary>
/// <param name="forwardSigma">How much torque a g of forward drag may bring; and likewise of sideways drag.</param>
internal sealed class Trim(double forwardSigma, double sidewaysSigma)
{
    /// <summary>The airflow lifts the upwind rotors.</summary>
    public const double Along = 0.5;

    /// <summary>About the other axes it acts only on what is not symmetric.</summary>
    public const double Across = 0.1;

    // Real aircraft fly with up to a quarter of their hover thrust in trim.
    private const double OffsetSigma = 0.15;

    // The offset creeps as motors warm and the pack drains: by 0.02 in 100 s.
    private const double CreepPerRootS = 0.002;

    // Gusts make readings closer than this say the same thing.
    private const double IndependentS = 4;

    private Vec3 _weights;
    private Vec3 _rowX = new(OffsetSigma * OffsetSigma, 0, 0);
    private Vec3 _rowY = new(0, forwardSigma * forwardSigma, 0);
    private Vec3 _rowZ = new(0, 0, sidewaysSigma * sidewaysSigma);

    /// <param name="causes">Thrust as a share of the usual, and the two drags in g.</param>
    public double Expected(Vec3 causes) => _weights.Dot(causes);

    public double Variance(Vec3 causes) => Spread(causes).Dot(causes);

    public void Learn(double stepS, Vec3 causes, double torque, double sigma)
    {
        _rowX += new Vec3(CreepPerRootS * CreepPerRootS * stepS, 0, 0);
        var spread = Spread(causes);
        var gain = spread / (spread.Dot(causes) + sigma * sigma * IndependentS / stepS);
        _weights += gain * (torque - Expected(causes));
        (_rowX, _rowY, _rowZ) = (_rowX - spread * gain.X, _rowY - spread * gain.Y, _rowZ - spread * gain.Z);
    }

    private Vec3 Spread(Vec3 causes) => new(_rowX.Dot(causes), _rowY.Dot(causes), _rowZ.Dot(causes));
}
