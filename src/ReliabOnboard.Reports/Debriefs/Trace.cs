using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>One quantity of one unit, in time order.</summary>
internal sealed class Trace(string name, (double TimeS, double Value)[] points)
{
    // About one for each dot across a chart.
    private const int Slices = 250;

    // A pause of this many usual intervals is silence, and is not drawn over.
    private const double SilentIntervals = 5;

    private readonly double[] _timesS = Array.ConvertAll(points, point => point.TimeS);

    // Of the longer intervals, since some logs give two samples at a time.
    private readonly double _silenceS = SilentIntervals * Quantile(points.Zip(points.Skip(1), (a, b) => b.TimeS - a.TimeS), 0.75);

    public IReadOnlyList<(double TimeS, double Value)> Points => points;

    /// <summary>Of the values that are numbers; not a number if none is.</summary>
    public static double Quantile(IEnumerable<double> values, double share) =>
        values.Where(double.IsFinite).Order().ToArray() is { Length: > 0 } sorted
            ? sorted[(int)(share * (sorted.Length - 1))] / 2 + sorted[(int)Math.Ceiling(share * (sorted.Length - 1))] / 2
            : double.NaN;

    /// <summary>Interpolated; not a number while the unit is silent.</summary>
    public double At(double timeS)
    {
        var found = Array.BinarySearch(_timesS, timeS);
        if (found >= 0 || ~found == 0 || ~found == points.Length)
        {
            return found >= 0 ? points[found].Value : double.NaN;
        }

        var (before, after) = (points[~found - 1], points[~found]);
        return after.TimeS - before.TimeS > _silenceS
            ? double.NaN
            : double.Lerp(before.Value, after.Value, (timeS - before.TimeS) / (after.TimeS - before.TimeS));
    }

    /// <summary>How far it lies from the median of these.</summary>
    public Trace Less(IReadOnlyList<Trace> others) => new(name, Array.ConvertAll(
        points, point => (point.TimeS, point.Value - Quantile(others.Select(other => other.At(point.TimeS)), 0.5))));

    /// <summary>The mean of each slice of time.</summary>
    public Trace Averaged(double sliceS) => new(name, [.. points.GroupBy(point => Math.Floor(point.TimeS / sliceS))
        .Select(slice => (slice.Average(point => point.TimeS), slice.Average(point => point.Value)))]);

    /// <summary>Keeps the least and the greatest of each slice of time, so that no spike is lost.</summary>
    /// <param name="showsSilence">False for a state, which holds between its samples.</param>
    public Series Draw(double spanS, bool showsSilence = true)
    {
        List<(double, double)> line = [];
        var lastS = double.NaN;
        foreach (var slice in points.GroupBy(point => Math.Floor(point.TimeS * Slices / spanS)))
        {
            line.AddRange(showsSilence && slice.First().TimeS - lastS > _silenceS ? [(lastS, double.NaN)] : []);
            var (least, greatest) = (slice.MinBy(point => point.Value), slice.MaxBy(point => point.Value));
            line.AddRange(slice.Where(point => point.Equals(least) || point.Equals(greatest)).Distinct());
            lastS = slice.Last().TimeS;
        }

        return new Series(points.Length == 0 ? $"{name}: no samples" : name, line)
        {
            Pen = ComponentId.TryParse(name, out var unit) ? new Pen(unit.Index) : null,
        };
    }
}
