using System.Globalization;

namespace ReliabOnboard.Devices.Nmea;

/// <summary>Picks the sentences with a right checksum out of a byte stream, whatever lies between them.</summary>
internal sealed class SentenceFramer
{
    // The standard allows 82; receivers with more decimals run to about 120.
    private const int LongestSentence = 200;

    private readonly byte[] _bytes = new byte[LongestSentence];
    private int _length = -1;

    /// <returns>What stood between the $ and the *, valid until the next call; empty while no sentence is complete.</returns>
    public ReadOnlySpan<byte> Push(byte value)
    {
        if (value == '$' || _length < 0 || _length == LongestSentence || value is < (byte)' ' or > (byte)'~')
        {
            _length = value == '$' ? 0 : -1;
            return [];
        }

        _bytes[_length++] = value;
        if (_bytes.AsSpan(0, _length) is not [.. var body, (byte)'*', _, _])
        {
            return [];
        }

        var digits = _bytes.AsSpan(_length - 2, 2);
        _length = -1;
        return byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var stated)
            && stated == Checksum(body) ? body : [];
    }

    public static byte Checksum(ReadOnlySpan<byte> body)
    {
        byte sum = 0;
        foreach (var value in body)
        {
            sum ^= value;
        }

        return sum;
    }
}
