using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>
/// A row of the scorecard: a kind and size of fault in a kind of sensor. Each trial draws the unit, time, axis and sign.
/// </summary>
internal sealed record FaultCase(ComponentKind Sensor, FaultKind Kind, double Size)
{
    // From about where a fault sinks into healthy sensors' disagreement, up to where it would upset the aircraft.
    private static readonly string[] Usual =
    [
        "gyro bias 2deg/s 5deg/s 10deg/s 20deg/s", "gyro drift 0.5deg/s/s", "gyro scale 30%", "gyro noise 30deg/s",
        "gyro spikes 200deg/s", "gyro frozen-axis", "gyro saturation 5deg/s", "gyro dropouts 50%", "gyro silent", "gyro frozen",
        "gyro nan",
        "accel bias 1m/s2 1.5m/s2 2m/s2 4m/s2", "accel drift 0.2m/s2/s", "accel scale 30%", "accel noise 8m/s2",
        "accel spikes 40m/s2", "accel frozen-axis", "accel saturation 6m/s2", "accel dropouts 50%", "accel silent",
        "accel frozen", "accel nan",
        "mag bias 20uT 40uT", "mag drift 2uT/s", "mag scale 60%", "mag noise 15uT", "mag spikes 100uT", "mag frozen-axis",
        "mag saturation 10uT", "mag disturbance 30uT", "mag dropouts 70%", "mag silent", "mag frozen", "mag nan",
        "baro bias 60Pa 200Pa", "baro drift 3Pa/s 9Pa/s", "baro noise 50Pa", "baro spikes 500Pa", "baro dropouts 70%",
        "baro silent", "baro frozen", "baro nan",
        "airspeed bias 10m/s", "airspeed blocked", "airspeed frozen",
        "gnss jump 10m 40m", "gnss drift 0.5m/s 2m/s", "gnss walk-off 0.5m/s 2m/s",
        "gnss noise 10m", "gnss silent", "gnss frozen", "gnss no-fix",
        "battery sag 4V", "battery disconnected", "battery fade 0.15V/s",
        "motor weak 30% 60%", "motor fade 2%/s", "motor stopped", "airframe shake 70m/s2",
        "link down",
        "autopilot silent",
    ];

    public static IReadOnlyList<FaultCase> All { get; } = [.. Usual.SelectMany(line => Parse(line, default))];

    /// <summary>Empty for a fault that has no size.</summary>
    public string SizeText => FaultText.FormatSize(Kind, Sensor, Size);

    /// <summary>Reads <c>SENSOR [FAULT [SIZE...]]</c>. What is left out stands for all the usual ones.</summary>
    public static IReadOnlyList<FaultCase> Parse(string text, Place place)
    {
        var words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var sensors = Enum.GetValues<ComponentKind>().Where(kind => FaultKinds.Of(kind).Any())
            .ToDictionary(kind => kind.Name, StringComparer.OrdinalIgnoreCase);
        var name = words.FirstOrDefault("");
        if (!sensors.TryGetValue(name, out var sensor))
        {
            throw new InputException(place, Spelling.Unknown("kind of sensor", name, sensors.Keys));
        }

        if (words.Length == 1)
        {
            return [.. All.Where(usual => usual.Sensor == sensor)];
        }

        var kind = FaultText.ParseKind(words[1], sensor, place);
        if (words.Length == 2 && kind.Units(sensor).Count > 0 && All.Any(IsThisFault))
        {
            return [.. All.Where(IsThisFault)];
        }

        var sizes = words.Skip(2).DefaultIfEmpty("").Select(size => FaultText.ParseSize(size, kind, sensor, place));
        return [.. sizes.Select(size => new FaultCase(sensor, kind, Math.Abs(size)))];

        bool IsThisFault(FaultCase usual) => (usual.Sensor, usual.Kind) == (sensor, kind);
    }

    public override string ToString() => $"{Sensor.Name} {Kind.Name()} {SizeText}".TrimEnd();
}
