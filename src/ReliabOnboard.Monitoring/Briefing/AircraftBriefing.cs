using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Briefing;

/// <summary>Says in plain words what has been learnt of an aircraft, and what each failure would lead to on it.</summary>
internal sealed class AircraftBriefing(MonitorOptions options)
{
    private readonly Aircraft _aircraft =
        new(new Equipment(options.Wiring, options.FliesOnLanes), options.Ignored, options.FlightPacks);

    private readonly SortedSet<ComponentId> _units = [];
    private AutopilotReport? _autopilot;

    /// <summary>What is no reason to stay on the ground, but should be known before leaving it.</summary>
    public static IEnumerable<string> Warnings(AutopilotReport? autopilot) =>
        autopilot?.CannotLand == true ? ["no DO_LAND_START in the mission, so no fallback can land"] : [];

    public void Hear(in MonitorInput input)
    {
        _autopilot = input.Control as AutopilotReport ?? _autopilot;
        if (input.Control is OwnerSettings settings)
        {
            _aircraft.Equipment.Learn(settings);
        }
        else if (input.IsSample)
        {
            _aircraft.Discover(input.Sample);
            _aircraft.Hear(input.Sample);
        }
    }

    public void Hear(MonitorEvent happening)
    {
        if (happening is HealthEvent health)
        {
            _units.Add(health.Component);
        }
    }

    /// <summary>One sentence each.</summary>
    public List<string> Learnt()
    {
        var equipment = _aircraft.Equipment;
        var unused = _units.Where(equipment.IsUnused).ToList();
        var sideLoads = _units.Where(equipment.IsNotFlownOn).Except(unused).ToList();
        var overrules = options.Policy.RulesInForce.Any(
            rule => rule.IsManoeuvre && rule.When != Trigger.Circling && !rule.Unless.HasFlag(Proviso.ByHand));
        return
        [
            .. equipment.Settings.Notes?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [],
            .. If(unused.Count > 0, $"by the autopilot's settings it does not fly on {string.Join(", ", unused)}"),
            .. If(sideLoads.Count > 0, $"{string.Join(", ", sideLoads)}: no flight pack, unless 'flight_packs' names it"),
            .. If(overrules, "a rule without 'unless: by_hand' commands a pilot who is flying by hand"),
            .. Warnings(_autopilot),
        ];

        static string[] If(bool holds, string sentence) => holds ? [sentence] : [];
    }

    /// <summary>For each kind, the loss of one unit, of all but one, and of all.</summary>
    public IEnumerable<(string Failure, string Outcome)> Failures()
    {
        var forecast = new Forecast(options, _aircraft, _units, _autopilot);
        var flownOn = _units.Where(unit => !unit.IsPartOfMonitor
            && unit.Description is { IsNumbered: true, Shape: not Shape.Figures } && !_aircraft.Equipment.IsNotFlownOn(unit));
        foreach (var kind in flownOn.GroupBy(unit => unit.Kind))
        {
            var (count, name) = (kind.Count(), kind.Key.Name);
            foreach (var lost in new[] { 1, count - 1, count }.Where(lost => lost > 0).Distinct())
            {
                var failure = count == 1 ? $"the only {name}" : $"{lost} of {count} {name}";
                yield return (failure, forecast.Of([.. kind.Take(lost)], isWholeKind: lost == count));
            }
        }
    }
}
