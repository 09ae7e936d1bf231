using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>One plot on the flight's time axis.</summary>
internal sealed record Panel(string Title, string Unit, bool IsLog = false);

/// <param name="Colour">A unit's number, so that it has one colour everywhere.</param>
internal sealed record Curve(Panel Panel, string Name, int Colour, bool IsDashed, Envelope Line);

/// <summary>Sorts a flight's samples and risks into curves.</summary>
internal sealed class Curves(IReadOnlyList<double> moments)
{
    // More would not be told apart.
    private const int MostHazards = 10;

    // Below this, a logarithmic axis would show little but empty decades.
    private const double LeastProbability = 1e-9;

    private static readonly Panel Height = new("Height above home", "m");
    private static readonly Panel Roll = new("Roll against its target", "°");
    private static readonly Panel Pitch = new("Pitch against its target", "°");
    private static readonly Panel Yaw = new("Heading against its target", "°");
    private static readonly Panel Motors = new("Motor commands", "% of the limit");
    private static readonly Panel Vibration = new("Vibration", "m/s²");
    private static readonly Panel Voltage = new("Battery voltage", "V");
    private static readonly Panel Current = new("Battery current", "A");
    private static readonly Panel Gyros = new("Gyros: rate of turn", "°/s");
    private static readonly Panel Accels = new("Accelerometers: total", "g");
    private static readonly Panel Compasses = new("Compasses: field strength", "µT");
    private static readonly Panel Barometers = new("Barometers: height since each began", "m");
    private static readonly Panel Speeds = new("GPS: ground speed", "m/s");
    private static readonly Panel Satellites = new("GPS: satellites, or 0 without a fix", "");
    private static readonly Panel Risk = new("Risk in the rest of the flight", "probability", IsLog: true);

    // For a voted kind that has no plot of its own above.
    private static readonly Dictionary<ComponentKind, Panel> OfKinds = ComponentKinds.Sensors.ToDictionary(
        kind => kind, kind => new Panel(PilotWords.Capitalised(PilotWords.NounOf(kind).Many), kind.Description.Unit));

    private static readonly Panel[] InOrder =
    [
        Height, Roll, Pitch, Yaw, Motors, Vibration, Voltage, Current, Gyros, Accels, Compasses, Barometers, .. OfKinds.Values,
        Speeds, Satellites, Risk,
    ];

    private readonly Dictionary<(string Panel, ComponentId Source, int Channel), Curve> _ofSamples = [];
    private readonly OrderedDictionary<string, Curve> _ofHazards = [];
    private readonly Dictionary<ComponentId, double> _firstAltitudeM = [];

    public IEnumerable<IGrouping<Panel, Curve>> Panels =>
        _ofSamples
        .Where(entry => entry.Key.Source.Kind != ComponentKind.Battery || entry.Value.Line.Points.Any(point => point.Value != 0))
        .OrderBy(entry => entry.Key.Source).Select(entry => entry.Value)
        .Concat(_ofHazards.Values).GroupBy(curve => curve.Panel).OrderBy(panel => Array.IndexOf(InOrder, panel.Key));

    public void Hear(in Sample sample)
    {
        switch (sample.Source.Kind)
        {
            case ComponentKind.Position:
                Add(Height, sample, sample[2], "autopilot's estimate");
                break;
            case ComponentKind.Attitude or ComponentKind.Target:
                var name = sample.Source.Kind == ComponentKind.Target ? "target" : "flown";
                Add(Roll, sample, double.RadiansToDegrees(sample[0]), name);
                Add(Pitch, sample, double.RadiansToDegrees(sample[1]), name);
                Add(Yaw, sample, (double.RadiansToDegrees(sample[2]) % 360 + 360) % 360, name);
                break;
            case ComponentKind.Motor:
                Add(Motors, sample, 100 * sample[0]);
                break;
            case ComponentKind.Airframe:
                Add(Vibration, sample, sample[0], "measured");
                Add(Vibration, sample, sample[1], "the autopilot's limit", channel: 1);
                break;
            case ComponentKind.Battery:
                Add(Voltage, sample, sample.VoltageV);
                Add(Current, sample, sample.CurrentA);
                break;
            default:
                HearSensor(sample);
                break;
        }
    }

    public void Hear(RiskEvent risk)
    {
        foreach (var hazard in risk.Hazards.Take(MostHazards))
        {
            if (!_ofHazards.TryGetValue(hazard.Name, out var curve))
            {
                _ofHazards[hazard.Name] = curve = new(Risk, hazard.Name, _ofHazards.Count, IsDashed: false, new(moments));
            }

            curve.Line.Add(risk.TimeS, Math.Max(hazard.Probability, LeastProbability));
        }
    }

    private void HearSensor(in Sample sample)
    {
        switch (sample.Source.Kind)
        {
            case ComponentKind.Gyro:
                Add(Gyros, sample, double.RadiansToDegrees(sample.Vector.Length));
                break;
            case ComponentKind.Accel:
                Add(Accels, sample, sample.Vector.Length / Atmosphere.GravityMps2);
                break;
            case ComponentKind.Mag:
                Add(Compasses, sample, sample.Vector.Length);
                break;
            case ComponentKind.Baro when Atmosphere.PressureAltitudeM(sample.PressurePa) is var altitudeM
                && double.IsFinite(altitudeM):
                _firstAltitudeM.TryAdd(sample.Source, altitudeM);
                Add(Barometers, sample, altitudeM - _firstAltitudeM[sample.Source]);
                break;
            case ComponentKind.Gnss:
                var reading = sample.GnssReading;
                Add(Speeds, sample, reading.HasFix ? reading.GroundSpeedMps : double.NaN);
                Add(Satellites, sample, reading.HasFix ? reading.Satellites : 0);
                break;
            case var kind when kind.Description is { Profile: not null, Shape: var shape }:
                Add(OfKinds[kind], sample, shape == Shape.Vector ? sample.Vector.Length : sample[0]);
                break;
        }
    }

    private void Add(Panel panel, in Sample sample, double value, string? name = null, int channel = 0)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        var source = sample.Source;
        if (!_ofSamples.TryGetValue((panel.Title, source, channel), out var curve))
        {
            var isAim = source.Kind == ComponentKind.Target || channel > 0;
            _ofSamples[(panel.Title, source, channel)] = curve =
                new(panel, name ?? $"{source} ({PilotWords.Of($"{source}")})", isAim ? 2 : source.Index, isAim, new(moments));
        }

        curve.Line.Add(sample.TimeS, value);
    }
}
