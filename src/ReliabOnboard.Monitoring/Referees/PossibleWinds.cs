using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>
/// A grid of winds, each with how badly it has lately explained a pitot's readings. A straight leg shows only the wind along it,
/// so many winds stay possible. A filter that keeps just one is sure of the wrong one at the next turn.
/// </summary>
internal sealed class PossibleWinds
{
    private const double StepMps = 2;
    private const int StepsEachWay = 12;
    private const double UsualWindMps = 8;

    // The wind changes with height and place.
    private const double MemoryS = 20;

    private static readonly Vec3[] Winds =
    [
        .. from north in Enumerable.Range(-StepsEachWay, 2 * StepsEachWay + 1)
           from east in Enumerable.Range(-StepsEachWay, 2 * StepsEachWay + 1)
           where double.Hypot(north, east) <= StepsEachWay
           select new Vec3(north, east, 0) * StepMps,
    ];

    // Sums of squared errors in standard deviations, and the errors of the last reading that was fitted.
    private readonly double[] _costs = new double[Winds.Length];
    private readonly double[] _lastCosts = new double[Winds.Length];

    /// <returns>
    /// The airspeed under the likeliest wind, and by how many standard deviations the reading strains even the kindest one.
    /// </returns>
    public (double ExpectedMps, double Sigmas) Fit(Vec3 groundMps, double airspeedMps, double variance)
    {
        var (least, leastWithReading, expectedMps) = (double.MaxValue, double.MaxValue, 0.0);
        for (var wind = 0; wind < Winds.Length; wind++)
        {
            var speedMps = (groundMps - Winds[wind]).Length;
            var cost = _costs[wind] + Winds[wind].LengthSquared / (UsualWindMps * UsualWindMps);
            _lastCosts[wind] = (airspeedMps - speedMps) * (airspeedMps - speedMps) / variance;
            (least, expectedMps) = cost < least ? (cost, speedMps) : (least, expectedMps);
            leastWithReading = Math.Min(leastWithReading, cost + _lastCosts[wind]);
        }

        return (expectedMps, Math.Sqrt(leastWithReading - least));
    }

    /// <param name="weight">The share of an independent reading that the last one fitted is worth.</param>
    public void Learn(double intervalS, double weight)
    {
        var kept = Math.Exp(-intervalS / MemoryS);
        for (var wind = 0; wind < Winds.Length; wind++)
        {
            _costs[wind] = _costs[wind] * kept + (weight > 0 ? weight * _lastCosts[wind] : 0);
        }
    }
}
