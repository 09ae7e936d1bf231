using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>The worst probability of each hazard in each slice of a flight. The slices widen as the flight grows.</summary>
internal sealed class RiskHistory
{
    private const int Slices = 256;
    private const int MostHazardsShown = 7;

    private readonly Dictionary<string, double[]> _worst = [];
    private double _startS = double.NaN;
    private double _sliceS = 0.25;

    public void Add(RiskEvent risk)
    {
        _startS = double.IsNaN(_startS) ? risk.TimeS : _startS;
        for (; risk.TimeS - _startS >= Slices * _sliceS; _sliceS *= 2)
        {
            foreach (var worst in _worst.Values)
            {
                for (var slice = 0; slice < Slices; slice++)
                {
                    worst[slice] = slice < Slices / 2 ? double.MaxNumber(worst[2 * slice], worst[2 * slice + 1]) : double.NaN;
                }
            }
        }

        foreach (var hazard in risk.Hazards)
        {
            var worst = _worst.GetValueOrDefault(hazard.Name)
                ?? (_worst[hazard.Name] = [.. Enumerable.Repeat(double.NaN, Slices)]);
            ref var slice = ref worst[(int)((risk.TimeS - _startS) / _sliceS)];
            slice = double.MaxNumber(slice, hazard.Probability);
        }
    }

    /// <summary>Null before any risk is known.</summary>
    public LineChart? Chart() => _worst.Count == 0 ? null : new LineChart(
        "Probability of each hazard in the rest of the flight", new Axis("Time, s"), new Axis("Probability", IsLog: true),
        [
            .. _worst.OrderByDescending(hazard => hazard.Value.Max()).Take(MostHazardsShown).Select(hazard => new Series(
                hazard.Key,
                [.. hazard.Value.Index().Where(slice => !double.IsNaN(slice.Item))
                    .Select(slice => (_startS + slice.Index * _sliceS, slice.Item))])),
        ]);
}
