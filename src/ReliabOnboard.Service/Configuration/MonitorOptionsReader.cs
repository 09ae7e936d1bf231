using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Risk;

namespace ReliabOnboard.Service.Configuration;

/// <summary>Reads the monitor's part of a configuration file, and refuses whatever would only fail in flight.</summary>
internal static class MonitorOptionsReader
{
    private static readonly MonitorOptions Defaults = new();

    public static IReadOnlyList<string> Keys { get; } =
    [
        "model", "parameters", "bindings", "flight", "detection", "ignore", "spares", "stress", "rules", "flies_on_lanes",
        "outputs", "allow_parachute", "flight_packs",
    ];

    /// <param name="folder">Where the file is; a relative model path starts there.</param>
    /// <param name="recordedModel">Stands in for the <c>model</c> and <c>parameters</c> keys, which may name files.</param>
    public static MonitorOptions Read(YamlFields fields, string folder, ModelSource? recordedModel = null)
    {
        var model = ModelSourceReader.Read(fields, folder, recordedModel);
        var spares = fields.Optional("spares") is { } pairs ? ReadSpares(pairs) : Defaults.Spares;
        var allowsParachute = fields.Optional("allow_parachute")?.Flag() ?? false;
        var outputs = fields.Optional("outputs") is { } lines ? OutputsReader.Read(lines, allowsParachute, spares.Values) : [];
        var options = new MonitorOptions
        {
            Model = model,
            Flight = fields.Optional("flight") is { } flight ? ReadFlight(flight) : Defaults.Flight,
            Stress = fields.Optional("stress") is { } stress ? ReadStress(stress) : Defaults.Stress,
            Ignored = (fields.Optional("ignore")?.Items() ?? []).Select(ReadComponent).ToHashSet(),
            FlightPacks = fields.Optional("flight_packs") is { } packs ? ReadFlightPacks(packs) : null,
            Spares = spares,
            Outputs = outputs,
            Rules = fields.Optional("rules") is { } rules ? RulesReader.Read(rules, model.Whole, outputs) : null,
            FliesOnLanes = fields.Optional("flies_on_lanes")?.Flag() ?? Defaults.FliesOnLanes,
        };
        return fields.Optional("detection") is { } detection ? WithDetection(options, detection) : options;
    }

    public static ComponentId ReadComponent(YamlValue name) => ComponentId.Named(name.OneOf("component", ComponentId.PartNames));

    private static HashSet<ComponentId> ReadFlightPacks(YamlValue list)
    {
        var batteries = ComponentId.PartNames.Where(name => ComponentId.Named(name).Kind == ComponentKind.Battery).ToList();
        var packs = list.Items().Select(name => ComponentId.Named(name.OneOf("battery", batteries))).ToHashSet();
        return packs.Count > 0 ? packs : throw list.Error("name at least one battery, or leave 'flight_packs' out");
    }

    private static FlightPlan ReadFlight(YamlValue value)
    {
        var fields = value.Fields("duration", "time_to_land");
        return new FlightPlan
        {
            DurationS = PositiveSeconds(fields, "duration"),
            TimeToLandS = PositiveSeconds(fields, "time_to_land") ?? Defaults.Flight.TimeToLandS,
        };
    }

    private static MonitorOptions WithDetection(MonitorOptions options, YamlValue value)
    {
        var fields = value.Fields("silence", "frozen", "no_fix", "link_down", "probation", "readmissions", "tolerance");
        var (checks, probation) = (options.Checks, options.Probation);
        return options with
        {
            Checks = checks with
            {
                SilenceS = PositiveSeconds(fields, "silence") ?? checks.SilenceS,
                FrozenS = PositiveSeconds(fields, "frozen") ?? checks.FrozenS,
                NoFixS = fields.Optional("no_fix")?.Seconds() ?? checks.NoFixS,
                LinkDownS = fields.Optional("link_down")?.Seconds() ?? checks.LinkDownS,
            },
            Probation = probation with
            {
                ProbationS = fields.Optional("probation")?.Seconds() ?? probation.ProbationS,
                MaxReadmissions = fields.Optional("readmissions")?.WholeNumber(0, 100) ?? probation.MaxReadmissions,
            },
            ToleranceFactors = fields.Optional("tolerance") is { } factors
                ? ReadToleranceFactors(factors)
                : options.ToleranceFactors,
        };
    }

    private static Dictionary<ComponentKind, double> ReadToleranceFactors(YamlValue value)
    {
        var kinds = ComponentKinds.All.Where(kind => kind.Description.Profile is not null).ToDictionary(kind => kind.Name);
        var fields = value.Fields([.. kinds.Keys]);
        return kinds.ToDictionary(kind => kind.Value, kind => fields.Optional(kind.Key)?.Number(0.1, 100) ?? 1);
    }

    private static StressOptions ReadStress(YamlValue value)
    {
        var fields = value.Fields("rated_temperature", "doubling", "rated_vibration", "vibration_exponent");
        return new StressOptions
        {
            RatedTemperatureC = fields.Optional("rated_temperature")?.Number(-60, 150),
            DoublingC = fields.Optional("doubling")?.Number(1, 1000) ?? Defaults.Stress.DoublingC,
            RatedVibrationMps2 = fields.Optional("rated_vibration")?.Number(0.01, 1000),
            VibrationExponent = fields.Optional("vibration_exponent")?.Number(0, 20) ?? Defaults.Stress.VibrationExponent,
        };
    }

    private static Dictionary<ComponentId, ComponentId> ReadSpares(YamlValue value)
    {
        var (spares, named) = (new Dictionary<ComponentId, ComponentId>(), new HashSet<ComponentId>());
        foreach (var (key, name) in value.Entries())
        {
            var (primary, spare) = (ReadComponent(key), ReadComponent(name));
            if (primary.Kind != spare.Kind || spare.Description.Profile is null)
            {
                throw name.Error($"{spare} cannot stand in for {primary}: a spare is a sensor of the same kind");
            }

            spares[primary] = named.Add(primary) && named.Add(spare)
                ? spare
                : throw name.Error("each unit may appear in spares only once");
        }

        return spares;
    }

    private static double? PositiveSeconds(YamlFields fields, string key) =>
        fields.Optional(key) is not { } value ? null
        : value.Seconds() > 0 ? value.Seconds()
        : throw value.Error($"{key} must be above 0");
}
