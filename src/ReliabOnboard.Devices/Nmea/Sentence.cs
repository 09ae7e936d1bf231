using System.Globalization;

namespace ReliabOnboard.Devices.Nmea;

/// <summary>A sentence's fields, counted from its name at 0. A number that is missing or malformed is NaN.</summary>
internal readonly ref struct Sentence(ReadOnlySpan<byte> body)
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    private readonly ReadOnlySpan<byte> _body = body;

    /// <summary>From any talker: GPGGA and GNGGA are both GGA.</summary>
    public bool Is(ReadOnlySpan<byte> type) => Field(0) is [not (byte)'P', _, .. var name] && name.SequenceEqual(type);

    public char Letter(int index) => Field(index) is [var only] ? (char)only : default;

    public double Number(int index) =>
        double.TryParse(Field(index), Plain, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;

    /// <summary>Degrees and minutes run together, with the hemisphere in the next field.</summary>
    public double Degrees(int index, char positive, char negative, double limit)
    {
        var (packed, hemisphere) = (Number(index), Letter(index + 1));
        var degrees = Math.Floor(packed / 100) + packed % 100 / 60;
        return !(packed >= 0 && packed % 100 <= 60 && degrees <= limit) ? double.NaN
            : hemisphere == positive ? degrees
            : hemisphere == negative ? -degrees
            : double.NaN;
    }

    private ReadOnlySpan<byte> Field(int index)
    {
        foreach (var field in _body.Split((byte)','))
        {
            if (index-- == 0)
            {
                return _body[field];
            }
        }

        return [];
    }
}
