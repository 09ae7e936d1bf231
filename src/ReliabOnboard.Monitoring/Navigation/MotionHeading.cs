using System.Numerics;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// Finds the heading error, however large, as the angle between the changes of velocity that the IMU and GNSS see. It gives a
/// heading without a magnetometer, and overrules one that is badly calibrated.
/// </summary>
internal struct MotionHeading
{
    private const double IntervalS = 0.9;
    private const double LongestIntervalS = 3;
    private const double KeptEachInterval = 0.95;

    // A few seconds of brisk acceleration, on whose size and direction both sources agree.
    private const double EvidenceM2PerS2 = 4;
    private const double LeastCoherence = 0.75;
    private const int LeastIntervals = 3;

    // It takes better agreement to overrule a heading than to supply one.
    private const double OverrulingCoherence = 0.9;

    private double? _lastS;
    private Complex _lastInertial;
    private Complex _lastGnss;
    private Complex _product;
    private double _energy;
    private int _intervals;

    /// <returns>The angle to add to the heading, or null while the evidence is thin.</returns>
    public double? Add(double timeS, Vec3 inertialMps, Vec3 gnssMps, bool headingKnown)
    {
        var (inertial, gnss) = (new Complex(inertialMps.X, inertialMps.Y), new Complex(gnssMps.X, gnssMps.Y));
        if (timeS - _lastS < IntervalS || !Complex.IsFinite(gnss))
        {
            return null;
        }

        if (timeS - _lastS < LongestIntervalS)
        {
            var (felt, seen) = (inertial - _lastInertial, gnss - _lastGnss);
            _product = _product * KeptEachInterval + seen * Complex.Conjugate(felt);
            _energy = _energy * KeptEachInterval + (Math.Pow(felt.Magnitude, 2) + Math.Pow(seen.Magnitude, 2)) / 2;
            _intervals++;
        }

        (_lastS, _lastInertial, _lastGnss) = (timeS, inertial, gnss);
        var needed = Math.Max(EvidenceM2PerS2, (headingKnown ? OverrulingCoherence : LeastCoherence) * _energy);
        return _intervals >= LeastIntervals && _product.Magnitude > needed ? _product.Phase : null;
    }
}
