namespace ReliabOnboard.Reports.Debriefs;

/// <summary>
/// A curve of any length in bounded memory. Each slice of time keeps its least and its greatest value, so no spike is lost.
/// Slices widen as the flight grows, except around the moments that matter and at the end, where a crash would be.
/// </summary>
/// <param name="moments">May grow while the curve does.</param>
internal sealed class Envelope(IReadOnlyList<double> moments)
{
    public const int MostMoments = 2;

    private const double FineSliceS = 0.1;
    private const double FineBeforeS = 15;
    private const double FineAfterS = 10;

    // Two for each dot across a page, beside the fine stretches.
    private const int MostPoints = 2000 + (int)((MostMoments + 1) * (FineBeforeS + FineAfterS) * 2 / FineSliceS);

    private List<(double TimeS, double Value)> _points = [];
    private double _coarseSliceS = FineSliceS;

    /// <summary>In time order.</summary>
    public IReadOnlyList<(double TimeS, double Value)> Points => _points;

    /// <summary>The widest slice so far.</summary>
    public double SliceS => _coarseSliceS;

    public void Add(double timeS, double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        Add(_points, (timeS, value), FineSliceS);
        if (_points.Count > MostPoints)
        {
            Thin(timeS);
            if (_points.Count > MostPoints * 0.9)
            {
                _coarseSliceS *= 2;
                Thin(timeS);
            }
        }
    }

    private static void Add(List<(double TimeS, double Value)> points, (double TimeS, double Value) next, double sliceS)
    {
        if (points is not [.., var first, var second] || Math.Floor(first.TimeS / sliceS) != Math.Floor(next.TimeS / sliceS))
        {
            points.Add(next);
        }
        else if (next.Value > Math.Max(first.Value, second.Value))
        {
            (points[^2], points[^1]) = (first.Value < second.Value ? first : second, next);
        }
        else if (next.Value < Math.Min(first.Value, second.Value))
        {
            (points[^2], points[^1]) = (first.Value > second.Value ? first : second, next);
        }
    }

    private void Thin(double nowS)
    {
        List<(double TimeS, double Value)> thinned = [];
        foreach (var point in _points)
        {
            Add(thinned, point, point.TimeS > nowS - FineBeforeS - FineAfterS
                || IsNearAMoment(point.TimeS) ? FineSliceS : _coarseSliceS);
        }

        _points = thinned;
    }

    private bool IsNearAMoment(double timeS)
    {
        for (var index = 0; index < Math.Min(moments.Count, MostMoments); index++)
        {
            if (timeS - moments[index] is > -FineBeforeS and < FineAfterS)
            {
                return true;
            }
        }

        return false;
    }
}
