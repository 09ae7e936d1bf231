using System.Globalization;
using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Simulation.Faults;

/// <summary>A fault as one line: <c>UNIT FAULT [SIZE] [on AXIS] at TIME [for TIME]</c>.</summary>
internal static partial class FaultText
{
    public const string Example = "gyro1 bias 10deg/s on x at 30s for 5s";

    private const int MostWords = 100;

    private static readonly string[] BodyAxes = ["x", "y", "z"];
    private static readonly string[] EarthAxes = ["north", "east", "down"];
    private static readonly string[] Keywords = ["on", "at", "for"];

    public static Fault Parse(string text, Place place, bool hasWiring = false)
    {
        var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length is < 2 or > MostWords)
        {
            throw new InputException(place, $"'{text}' is not a fault; write one like '{Example}'");
        }

        var target = ParseTarget(words[0], place);
        var kind = ParseKind(words[1], target.Kind, place, hasWiring);
        var clauses = Clauses(words.AsSpan(2), place);
        var start = clauses.GetValueOrDefault("at")
            ?? throw new InputException(place, $"'{text}' does not say when; add a time, such as 'at 30s'");
        var durationS = clauses.TryGetValue("for", out var duration)
            ? Durations.ParseSeconds(duration, place)
            : double.PositiveInfinity;
        return durationS == 0
            ? throw new InputException(place, "a fault must last longer than 0 s; leave 'for' out for one that stays")
            : new Fault(
                target, kind, Durations.ParseSeconds(start, place), ParseSize(clauses[""], kind, target.Kind, place),
                ParseAxis(clauses.GetValueOrDefault("on"), kind, target, place), durationS);
    }

    public static string Format(Fault fault)
    {
        var size = FormatSize(fault.Kind, fault.Target.Kind, fault.Size);
        var axis = fault.Kind.HasAxis(fault.Target.Kind) ? $" on {AxesOf(fault.Target)[fault.Axis]}" : "";
        var duration = double.IsFinite(fault.DurationS) ? $" for {fault.DurationS}s" : "";
        return $"{fault.Target} {fault.Kind.Name()} {size}".TrimEnd() + $"{axis} at {fault.StartS}s{duration}";
    }

    /// <summary>Empty for a fault that has no size.</summary>
    public static string FormatSize(FaultKind kind, ComponentKind sensor, double size) =>
        kind.Units(sensor) is [var unit, ..] ? $"{size / unit.Factor:G10}{unit.Name}" : "";

    public static FaultKind ParseKind(string word, ComponentKind sensor, Place place, bool hasWiring = false)
    {
        var kinds = FaultKinds.Of(sensor).Concat(hasWiring ? FaultKinds.OfWiring(sensor) : [])
            .ToDictionary(kind => kind.Name(), StringComparer.OrdinalIgnoreCase);
        return kinds.TryGetValue(word, out var known) ? known
            : kinds.Count == 0 ? throw new InputException(place, $"no fault can be injected into a {sensor.Name}")
            : throw new InputException(place, Spelling.Unknown($"{sensor.Name} fault", word, kinds.Keys));
    }

    public static double ParseSize(string text, FaultKind kind, ComponentKind sensor, Place place)
    {
        var units = kind.Units(sensor);
        if (units.Count == 0)
        {
            return text == "" ? 0 : throw new InputException(place, $"'{kind.Name()}' takes no size, but '{text}' follows it");
        }

        var parts = NumberAndUnit().Match(new NumberReader().Plain(text, () => place));
        var name = FaultKinds.AsTyped(parts.Groups[2].Value);
        var unit = units.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (unit == default)
        {
            var found = text == "" ? "" : $", not '{text}'";
            var names = string.Join(" or ", units.Select(known => known.Name));
            throw new InputException(place, $"'{kind.Name()}' needs a size in {names}, such as 10{units[0].Name}{found}");
        }

        var size = double.Parse(parts.Groups[1].ValueSpan, CultureInfo.InvariantCulture) * unit.Factor;
        var complaint = !double.IsFinite(size) ? "is too large"
            : size == 0 ? "cannot be 0"
            : size < 0 && !kind.IsSigned() ? "cannot be negative"
            : kind is FaultKind.Dropouts or FaultKind.Errors or FaultKind.Weak && size > 1 ? "cannot be above 100%"
            : null;
        return complaint is null ? size : throw new InputException(place, $"the size of '{kind.Name()}' {complaint}");
    }

    private static ComponentId ParseTarget(string word, Place place) =>
        ComponentId.TryParse(word, out var target)
            ? target
            : throw new InputException(place, Spelling.Unknown("unit", word, ComponentId.AllNames));

    private static int ParseAxis(string? word, FaultKind kind, ComponentId target, Place place)
    {
        if (word is null)
        {
            return 0;
        }

        var axis = Array.IndexOf(AxesOf(target), word.ToLowerInvariant());
        return !kind.HasAxis(target.Kind) ? throw new InputException(place, $"'{target} {kind.Name()}' takes no axis")
            : axis < 0 ? throw new InputException(
                place, $"'{word}' is not an axis of {target}; use {string.Join(", ", AxesOf(target))}")
            : axis;
    }

    private static string[] AxesOf(ComponentId target) => target.Kind == ComponentKind.Gnss ? EarthAxes : BodyAxes;

    /// <summary>The words after each keyword; those before any keyword are under the empty name.</summary>
    private static Dictionary<string, string> Clauses(ReadOnlySpan<string> words, Place place)
    {
        var keyword = "";
        var clauses = new Dictionary<string, string> { [keyword] = "" };
        foreach (var word in words)
        {
            if (!Keywords.Contains(word, StringComparer.OrdinalIgnoreCase))
            {
                clauses[keyword] = $"{clauses[keyword]} {word}".TrimStart();
            }
            else if (!clauses.TryAdd(keyword = word.ToLowerInvariant(), ""))
            {
                throw new InputException(place, $"'{keyword}' is given twice");
            }
        }

        return clauses;
    }

    [GeneratedRegex(@"^([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) ?(\S*)$")]
    private static partial Regex NumberAndUnit();
}
