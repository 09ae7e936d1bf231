using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Nmea;

/// <summary>
/// Joins each epoch's GGA (position and fix), RMC (velocity) and GST (accuracy) into one reading. Iot.Device's NMEA parser is
/// not used: it trusts sentences without a checksum or a fix, and an oversized number ends the process.
/// </summary>
internal sealed class NmeaReceiver(Action<GnssReading> deliver)
{
    public const double MpsPerKnot = 1852.0 / 3600;

    // A typical range error, for receivers that give only the dilution of precision.
    private const double MetresPerHdop = 2.5;

    // A position this vague cannot bring an aircraft home, and would only be outvoted.
    private const double WorstAccuracyM = 50;

    // Receivers leave the course out when they are nearly still.
    private const double StillMps = 1;

    private const int SatellitesFor3D = 4;
    private const double HighestM = 100_000;
    private const double FastestMps = 1000;

    private static readonly Vec3 Unknown = new(double.NaN, double.NaN, double.NaN);

    private readonly SentenceFramer _framer = new();
    private (double Epoch, GnssReading Reading)? _waiting;
    private (double Epoch, Vec3 VelocityMps)? _motion;
    private double _statedAccuracyM = double.NaN;

    /// <summary>The horizontal error that the last position may have; NaN if the receiver does not say.</summary>
    public double AccuracyM { get; private set; } = double.NaN;

    public long Sentences { get; private set; }

    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (var value in bytes)
        {
            if (_framer.Push(value) is { IsEmpty: false } body)
            {
                Sentences++;
                Accept(new Sentence(body));
            }
        }
    }

    private void Accept(Sentence sentence)
    {
        if (sentence.Is("GGA"u8))
        {
            Release(Unknown);
            _waiting = (sentence.Number(1), ReadPosition(sentence));
        }
        else if (sentence.Is("RMC"u8))
        {
            _motion = (sentence.Number(1), ReadVelocity(sentence));
        }
        else if (sentence.Is("GST"u8))
        {
            _statedAccuracyM = double.Hypot(sentence.Number(6), sentence.Number(7));
        }

        // Receivers send the two in either order. Nothing waits for an RMC that will not come, or is not needed.
        if (_waiting is { } position)
        {
            if (position.Reading.HasFix && position.Epoch == _motion?.Epoch)
            {
                Release(_motion.Value.VelocityMps);
            }
            else if (!position.Reading.HasFix || _motion is null)
            {
                Release(Unknown);
            }
        }
    }

    private void Release(Vec3 velocityMps)
    {
        if (_waiting is { } position)
        {
            _waiting = null;
            deliver(position.Reading with { VelocityNedMps = velocityMps });
        }
    }

    private GnssReading ReadPosition(Sentence gga)
    {
        var (latitude, longitude) = (gga.Degrees(2, 'N', 'S', limit: 90), gga.Degrees(4, 'E', 'W', limit: 180));
        var (quality, satellites, altitudeM) = (gga.Number(6), gga.Number(7), gga.Number(9));
        AccuracyM = double.IsNaN(_statedAccuracyM) ? gga.Number(8) * MetresPerHdop : _statedAccuracyM;
        _statedAccuracyM = double.NaN;

        // Qualities from 6 up are dead reckoning, manual input and simulation.
        var isMeasured = quality is >= 1 and <= 5 && double.IsFinite(latitude + longitude);
        var isGood = Math.Abs(altitudeM) < HighestM && !(satellites < SatellitesFor3D) && !(AccuracyM > WorstAccuracyM);
        return isMeasured
            ? new GnssReading(latitude, longitude, altitudeM, Unknown, Fix: isGood ? 3 : 2, satellites)
            : new GnssReading(double.NaN, double.NaN, double.NaN, Unknown, Fix: 1, satellites);
    }

    // NMEA has no vertical velocity.
    private static Vec3 ReadVelocity(Sentence rmc)
    {
        var (speedMps, courseDeg) = (rmc.Number(7) * MpsPerKnot, rmc.Number(8));
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(courseDeg));
        return rmc.Letter(2) != 'A' || speedMps is not (>= 0 and < FastestMps) ? Unknown
            : courseDeg is >= 0 and <= 360 ? new Vec3(speedMps * cos, speedMps * sin, double.NaN)
            : speedMps < StillMps ? new Vec3(0, 0, double.NaN)
            : Unknown;
    }
}
