using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>
/// Each hazard's probability over time, kept as the points where it moved, so a whole flight takes a few dozen.
/// </summary>
internal sealed class RiskHistory
{
    private const int MostPoints = 256;
    private const int PointBytes = 24;

    // Less than a pixel on a scale of many decades.
    private const double VisibleFactor = 1.15;

    private Dictionary<string, List<RiskPoint>> _series = [];

    public int Bytes { get; private set; }

    public void Add(RiskMessage risk, RiskMessage? previous)
    {
        // The aircraft's clock starts again with its service.
        if (previous is null || risk.BootId != previous.BootId || risk.T < previous.T)
        {
            _series.Clear();
        }

        if (_series.Count != risk.Hazards.Length || !Array.TrueForAll(risk.Hazards, hazard => _series.ContainsKey(hazard.Name)))
        {
            _series = risk.Hazards.ToDictionary(hazard => hazard.Name, hazard => _series.GetValueOrDefault(hazard.Name) ?? []);
        }

        foreach (var hazard in risk.Hazards)
        {
            Extend(_series[hazard.Name], new RiskPoint(risk.T, hazard.Probability, risk.T - previous?.T > Vehicle.FreshForS));
        }

        Measure();
    }

    public void ShrinkTo(int bytes)
    {
        if (Bytes > bytes)
        {
            var kept = bytes / PointBytes / _series.Count;
            _series = _series.ToDictionary(entry => entry.Key, entry => entry.Value.TakeLast(kept).ToList());
            Measure();
        }
    }

    public Dictionary<string, RiskPoint[]> Copy() => _series.ToDictionary(entry => entry.Key, entry => entry.Value.ToArray());

    private void Measure() => Bytes = PointBytes * _series.Values.Sum(points => points.Count);

    // The last point is always the newest. While nothing moves, it slides along.
    private static void Extend(List<RiskPoint> points, RiskPoint next)
    {
        if (points is [.., var anchor, var last] && Continues(anchor, last) && Continues(anchor, next))
        {
            points[^1] = next;
            return;
        }

        points.Add(next);
        if (points.Count > MostPoints)
        {
            points.RemoveAt(0);
        }
    }

    private static bool Continues(RiskPoint from, RiskPoint to) =>
        !to.AfterGap && Math.Max(from.P, to.P) <= VisibleFactor * Math.Min(from.P, to.P);
}
