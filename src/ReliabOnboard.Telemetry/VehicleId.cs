using System.Globalization;
using System.Text;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Telemetry;

/// <summary>An aircraft's name, known to be exactly one level of an MQTT topic.</summary>
internal sealed record VehicleId
{
    // Percent-encoded, it still fits in a file name.
    private const int MaxBytes = 64;

    private readonly string _text;

    private VehicleId(string text) => _text = text;

    public static VehicleId Parse(string text, Place place) =>
        FaultOf(text) is { } fault ? throw new InputException(place, $"the vehicle id {fault}") : new VehicleId(text);

    public static VehicleId? ParseOrNull(string text) => FaultOf(text) is null ? new VehicleId(text) : null;

    public override string ToString() => _text;

    private static string? FaultOf(string text) => text.Length == 0 ? "is empty"
        : Encoding.UTF8.GetByteCount(text) > MaxBytes ? $"is longer than {MaxBytes} bytes"
        : text.AsSpan().ContainsAny("/+#") ? "must not contain /, + or #, which have a meaning in MQTT topics"
        : text.EnumerateRunes().Any(IsInvisible) ? "must not contain control or invisible characters"
        : text.Trim() != text ? "must not start or end with a space"
        : null;

    private static bool IsInvisible(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
        or UnicodeCategory.OtherNotAssigned or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
