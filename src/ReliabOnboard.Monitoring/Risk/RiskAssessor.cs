using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>The risk for the rest of the flight: the model's answer for each hypothesis, weighted.</summary>
internal sealed class RiskAssessor(MonitorOptions options, Aircraft aircraft, StateVector vector)
{
    // Enough to see what drives a hazard, few enough for a radio link.
    private const int CutSetsShown = 8;

    // Voltage gauges sag at take-off, which is not consumption.
    private const double SettleAfterTakeOffS = 10;

    // Less than this is lost beside any real battery's failure rate.
    private const double LeastChanceOfRunningOut = 1e-12;

    private readonly Stress _stress = new(options.Stress, aircraft);
    private readonly LinkQualityWatch _link = new(aircraft);
    private readonly BatteryReserve[] _reserves =
        [.. Enumerable.Range(0, ComponentId.MaxUnits).Select(_ => new BatteryReserve())];

    /// <summary>Call at every step: the live rates need more than one look a second.</summary>
    public void Observe(double nowS)
    {
        _stress.Measure(nowS);
        _link.Observe(nowS);
        var cruising = aircraft.Flight.FlownS(nowS) > SettleAfterTakeOffS;
        foreach (var battery in aircraft[ComponentKind.Battery].Members)
        {
            _reserves[battery.Id.Index].Note(battery.Latest.TimeS, battery.Latest.RemainingFraction, cruising);
        }
    }

    public RiskEvent Assess(double nowS, AircraftModel model)
    {
        var horizonS = options.Flight.HorizonS(aircraft.Flight.FlownS(nowS));
        var factor = _stress.Factor;
        double[] factors =
            [.. model.ComponentOf.Select(component => component is not null && Stress.Affects(component.Id.Kind) ? factor : 1)];
        var mix = new RiskMix(model, horizonS / 3600, factors, Hypothesis.Combine(Doubts(nowS)));
        return new RiskEvent(nowS, horizonS, aircraft.IsPartlyBlind, mix.Hazards(CutSetsShown))
        {
            IllustrativeRates = options.Model.IsIllustrative || model.HasIllustrativeBuses,
            MostCritical = mix.MostCritical(),
            Link = _link.Estimate,
        };
    }

    private IEnumerable<IReadOnlyList<(Component, double)>> Doubts(double nowS)
    {
        foreach (var tie in vector.Components.Where(component => component.State == HealthState.Suspect)
            .GroupBy(component => component.Id.Kind))
        {
            yield return [.. tie.Select(suspect => (suspect, suspect.FaultProbability))];
        }

        // By the end of the horizon, a battery that has run empty is as good as one that failed now.
        foreach (var battery in aircraft[ComponentKind.Battery].Members)
        {
            var chance =
                _reserves[battery.Id.Index].ChanceOfRunningOut(options.Flight.ChargeNeededS(aircraft.Flight.FlownS(nowS)));
            if (battery.IsUsable && chance > LeastChanceOfRunningOut)
            {
                yield return [(battery.Component, chance)];
            }
        }
    }
}
