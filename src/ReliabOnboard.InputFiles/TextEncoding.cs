using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace ReliabOnboard.InputFiles;

/// <summary>The one place that decides how a user's text is encoded.</summary>
internal static partial class TextEncoding
{
    private const int DeclarationBytes = 200;

    /// <summary>Keys and numbers are ASCII, so they read alike whichever legacy code page a file is really in.</summary>
    public static Encoding Legacy => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Null for a legacy code page that the file does not name.</summary>
    /// <param name="isWhole">False for the start of a file, which may end within a letter.</param>
    public static Encoding? Of(ReadOnlySpan<byte> bytes, bool isWhole) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(isWhole ? bytes : WithoutCutLetter(bytes)) ? Encoding.UTF8 : Declared(bytes),
    };

    private static ReadOnlySpan<byte> WithoutCutLetter(ReadOnlySpan<byte> bytes) =>
        Rune.DecodeLastFromUtf8(bytes, out _, out var length) == OperationStatus.NeedMoreData ? bytes[..^length] : bytes;

    private static Encoding? Declared(ReadOnlySpan<byte> bytes)
    {
        var start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, DeclarationBytes)]);
        var name = XmlDeclaration().Match(start).Groups[1].Value;
        return name.Equals("iso-8859-1", StringComparison.OrdinalIgnoreCase)
            ? Legacy
            : CodePagesEncodingProvider.Instance.GetEncoding(name);
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
