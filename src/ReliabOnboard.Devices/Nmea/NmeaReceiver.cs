using ReliabOnboard.Devices.Fixes;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Nmea;

/// <summary>
/// Joins each epoch's GGA (position and fix), RMC (velocity) and GST (accuracy) into one reading. Iot.Device's NMEA parser is
/// not used: it trusts sentences without a checksum or a fix, and an oversized number ends the process.
/// </summary>
internal sealed class NmeaReceiver(Action<GnssReading> deliver)
{
    public const double MpsPerKnot = 1852.0 / 3600;

    private static readonly Vec3 Unknown = FixQuality.UnknownVelocity;

    private readonly SentenceFramer _framer = new();
    private (double Epoch, GnssReading Reading)? _waiting;
    private (double Epoch, Vec3 VelocityMps)? _motion;
    private (double HorizontalM, double VerticalM) _stated = (double.NaN, double.NaN);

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
            _stated = (double.Hypot(sentence.Number(6), sentence.Number(7)), sentence.Number(8));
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
        var reading = new GnssReading(latitude, longitude, AltitudeM: gga.Number(9), Unknown, Fix: 3, Satellites: gga.Number(7))
        {
            HorizontalAccuracyM = _stated.HorizontalM,
            VerticalAccuracyM = _stated.VerticalM,
            Hdop = gga.Number(8),
        };
        _stated = (double.NaN, double.NaN);

        // Qualities from 6 up are dead reckoning, manual input and simulation.
        return gga.Number(6) is >= 1 and <= 5 ? FixQuality.Grade(reading) : FixQuality.None(reading.Satellites);
    }

    private static Vec3 ReadVelocity(Sentence rmc) =>
        rmc.Letter(2) == 'A' ? FixQuality.Velocity(rmc.Number(7) * MpsPerKnot, rmc.Number(8)) : Unknown;
}
