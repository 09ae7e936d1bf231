using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>A lithium-polymer pack that sags under load, sized so that the flight uses less than half of it.</summary>
internal sealed class Battery(FlightOptions options, int cells, Dice dice)
{
    private const double FullThrottleA = 40;
    private const double AvionicsA = 0.4;
    private const double CruiseA = 15;
    private const double ShortestEnduranceS = 2400;

    private readonly double _capacityAs = CruiseA * Math.Max(ShortestEnduranceS, 2.5 * options.DurationS);
    private readonly double _cellOhm = dice.Between(0.004, 0.007);
    private readonly double _share = 1 + dice.Tolerance(0.04);
    private double _remaining = dice.Between(0.95, 1);
    private double _lastS;

    public Sample Read(in FlightState now, int index)
    {
        var currentA = AvionicsA + FullThrottleA * _share * now.Throttle * Math.Sqrt(now.Throttle);
        _remaining = Math.Max(0, _remaining - currentA * (now.TimeS - _lastS) / _capacityAs);
        _lastS = now.TimeS;

        // 4.2 V full, 3.8 V half full, and a knee near empty.
        var restingV = 3.68 + 0.52 * _remaining * _remaining - 0.4 * Math.Exp(-15 * _remaining);
        var voltageV = cells * (restingV - _cellOhm * currentA) + dice.Normal(0.015);
        return Sample.Battery(
            now.TimeS, index, Math.Round(voltageV, 3), Math.Round(currentA * (1 + dice.Normal(0.02)), 2),
            Math.Round(_remaining, 2));
    }
}
