using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>
/// Keeps each receiver's number on PX4. From 1.18 GPS_RAW_INT carries whichever one SENS_GPS_PRIME names, so isolating the
/// other swaps the two streams. A build that does not tell its release is known by the swap itself.
/// </summary>
internal sealed class ReceiverNames(ParameterTable parameters)
{
    // The slowest stream, that of a receiver without data, comes once a second.
    private const double SettleS = 3;

    // Receivers that are closer together than this cannot be told apart, and need not be.
    private const double ApartM = 3;

    private readonly GnssReading?[] _last = new GnssReading?[2];
    private readonly bool[] _seemsSwapped = new bool[2];
    private bool? _secondIsPrimary;
    private bool? _plainIfSecondIsPrimary;
    private double _changedS = double.NegativeInfinity;

    private bool IsSwapped => _plainIfSecondIsPrimary is { } plain && _secondIsPrimary is { } now && now != plain;

    public void HearRelease((int, int) release) =>
        _plainIfSecondIsPrimary = release.CompareTo((1, 18)) >= 0 ? false : _plainIfSecondIsPrimary;

    /// <param name="stream">0 for GPS_RAW_INT, 1 for GPS2_RAW.</param>
    public int UnitOf(double timeS, int stream, in GnssReading reading)
    {
        NotePrimary(timeS);
        var unit = IsSwapped ? 1 - stream : stream;
        if (timeS - _changedS < SettleS && _last[unit] is { } own && _last[1 - unit] is { } other)
        {
            var (toOwnM, toOtherM) = (DistanceM(reading, own), DistanceM(reading, other));
            _seemsSwapped[stream] = toOwnM > ApartM && toOtherM < toOwnM / 2;
            unit = _seemsSwapped[stream] ? 1 - unit : unit;
            _plainIfSecondIsPrimary ??= _seemsSwapped is [true, true] ? !_secondIsPrimary : null;
        }

        _last[unit] = reading;
        return unit;
    }

    private static double DistanceM(in GnssReading one, in GnssReading other) =>
        one.HasFix != other.HasFix ? double.PositiveInfinity : one.HasFix ? one.Point.OffsetTo(other.Point).Length : 0;

    private void NotePrimary(double timeS)
    {
        var isSecond = parameters[Px4.PrimaryReceiver] is { } primary ? primary == 1 : default(bool?);
        if (isSecond != _secondIsPrimary)
        {
            (_changedS, _secondIsPrimary) = (_secondIsPrimary is null ? _changedS : timeS, isSecond);
            Array.Clear(_seemsSwapped);
        }
    }
}
