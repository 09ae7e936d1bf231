using System.Globalization;
using System.Text;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>Writes the same records as binary and as text DataFlash. Values are given as the text form shows them.</summary>
internal sealed class DataFlashBuilder
{
    private readonly Dictionary<string, (byte Type, string Letters)> _formats = new() { ["FMT"] = (0x80, "BBnNZ") };
    private readonly List<byte> _binary = [];
    private readonly StringBuilder _text = new();

    public byte[] Binary => [.. _binary];

    public string Text => _text.ToString();

    public DataFlashBuilder Declare(string name, string letters, string columns)
    {
        _formats[name] = ((byte)_formats.Count, letters);
        return Add("FMT", _formats[name].Type, 3 + letters.Sum(letter => Encode(letter, 0).Length), name, letters, columns);
    }

    public DataFlashBuilder Add(string name, params object[] values)
    {
        var (type, letters) = _formats[name];
        _binary.AddRange([0xA3, 0x95, type, .. letters.Zip(values, Encode).SelectMany(bytes => bytes)]);
        _text.Append(name).Append(", ").AppendJoin(", ", values).Append("\r\n");
        return this;
    }

    private static byte[] Encode(char letter, object value)
    {
        if (letter is 'n' or 'N' or 'Z')
        {
            return Encoding.ASCII.GetBytes($"{value}".PadRight(letter switch { 'n' => 4, 'N' => 16, _ => 64 }, '\0'));
        }

        var number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
        var stored = (long)Math.Round(number * letter switch { 'c' or 'C' or 'e' or 'E' => 100, 'L' => 1e7, _ => 1 });
        var size = letter switch { 'B' => 1, 'h' or 'H' or 'c' or 'C' => 2, 'Q' => 8, _ => 4 };
        return letter == 'f' ? BitConverter.GetBytes((float)number) : BitConverter.GetBytes(stored)[..size];
    }
}
