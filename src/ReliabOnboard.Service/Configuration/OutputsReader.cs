using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Service.Configuration;

internal static class OutputsReader
{
    private const int HighestPin = 511;

    // Long enough for any board's reset circuit.
    private const double ResetPulseS = 0.5;

    // Long enough for a servo or a hot wire, without leaving an igniter powered.
    private const double ParachutePulseS = 2;

    // One step of the monitor.
    private const double ShortestPulseS = 0.05;

    // No canopy opens in less.
    private const double LowestParachuteM = 5;

    private enum Level { High, Low }

    public static IReadOnlyList<OutputLine> Read(YamlValue map, bool allowsParachute, IEnumerable<ComponentId> spares)
    {
        var outputs = new List<OutputLine>();
        foreach (var (name, value) in map.Entries())
        {
            var output = ReadOutput(name, value, allowsParachute, spares);
            outputs.Add(outputs.Find(other => other.Pin == output.Pin) is { } first
                ? throw value.Error($"pin {output.Pin} is already that of '{first.Name}'")
                : output);
        }

        return outputs;
    }

    private static OutputLine ReadOutput(YamlValue name, YamlValue value, bool allowsParachute, IEnumerable<ComponentId> spares)
    {
        if (name.Text().Length is 0 or > 32
            || !name.Text().All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-'))
        {
            throw name.Error("an output's name is up to 32 letters, digits, '_' or '-'");
        }

        var fields = value.Fields("pin", "active", "pulse", "resets", "switches_in", "parachute");
        var (resets, spare, parachute) =
            (fields.Optional("resets"), fields.Optional("switches_in"), fields.Optional("parachute"));
        if (new[] { resets, spare, parachute }.Count(job => job is not null) > 1)
        {
            throw value.Error("an output has only one of 'resets', 'switches_in' and 'parachute'");
        }

        var output = new OutputLine(name.Text(), fields.Required("pin").WholeNumber(0, HighestPin))
        {
            IsActiveLow = fields.Optional("active")?.Choice<Level>("level") == Level.Low,
            PulseS = fields.Optional("pulse") is { } pulse ? ReadPulse(pulse)
                : resets is not null ? ResetPulseS
                : parachute is not null ? ParachutePulseS
                : null,
            Resets = resets is { } lane ? ReadLane(lane) : null,
            SwitchesIn = spare is { } unit ? ReadSpare(unit, spares) : null,
            ParachuteAboveM = parachute?.Fields("min_height").Required("min_height").Number(LowestParachuteM),
        };
        return !output.IsParachute ? output
            : !allowsParachute ? throw name.Error("a parachute also needs 'allow_parachute: true'")
            : output.IsActiveLow
                ? throw value.Error("a parachute cannot be active low: it would fire when this computer loses power")
            : output;
    }

    private static double ReadPulse(YamlValue value) =>
        value.Seconds() >= ShortestPulseS ? value.Seconds() : throw value.Error($"a pulse lasts at least {ShortestPulseS}s");

    private static ComponentId ReadLane(YamlValue name) =>
        MonitorOptionsReader.ReadComponent(name) is { Kind: ComponentKind.Lane, Index: < LaneVote.LaneCount } lane
            ? lane
            : throw name.Error("'resets' takes lane0, lane1 or lane2; drive a sensor's reset line from a rule");

    private static ComponentId ReadSpare(YamlValue name, IEnumerable<ComponentId> spares) =>
        MonitorOptionsReader.ReadComponent(name) is var unit && spares.Contains(unit)
            ? unit
            : throw name.Error($"{unit} is not a spare; name it under 'spares' first");
}
