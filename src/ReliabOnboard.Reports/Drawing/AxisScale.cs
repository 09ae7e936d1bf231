namespace ReliabOnboard.Reports.Drawing;

/// <summary>The range that an axis shows, with round ticks.</summary>
internal sealed class AxisScale
{
    // A curve that starts from 0 falls without end on a log axis, and would flatten the rest.
    private const int MaxDecades = 24;

    private readonly bool _isLog;
    private readonly double _low;
    private readonly double _high;

    public AxisScale(Axis axis, IEnumerable<double> values, int mostTicks)
    {
        _isLog = axis.IsLog;
        double[] shown = [.. values.Select(Straighten).Where(double.IsFinite).DefaultIfEmpty()];
        var (low, high) = (Straighten(axis.Min ?? double.NaN), Straighten(axis.Max ?? double.NaN));
        (low, high) = (double.IsFinite(low) ? low : shown.Min(), double.IsFinite(high) ? high : shown.Max());
        var isFlat = high - low <= 1e-9 * Math.Abs(high);
        if (isFlat)
        {
            var margin = _isLog || high == 0 ? 0.5 : Math.Abs(high) / 10;
            (low, high) = (low - margin, high + margin);
        }

        low = _isLog ? Math.Max(low, high - MaxDecades) : low;
        var step = _isLog ? Math.Ceiling((high - low) / mostTicks) : RoundStep((high - low) / mostTicks);
        _low = axis.Min is null || isFlat ? Math.Floor(low / step + 1e-9) * step : low;
        _high = axis.Max is null || isFlat ? Math.Ceiling(high / step - 1e-9) * step : high;
        var first = Math.Ceiling(_low / step - 1e-9);
        Ticks = [.. Enumerable.Range(0, (int)(Math.Floor(_high / step + 1e-9) - first) + 1)
            .Select(index => (first + index) * step)
            .Select(tick => ((tick - _low) / (_high - _low), Label(tick, step)))];
    }

    public IReadOnlyList<(double Share, string Label)> Ticks { get; }

    /// <summary>From 0 at the low end to 1 at the high end. Not finite for a value that the axis cannot show.</summary>
    public double ShareOf(double value) => (Straighten(value) - _low) / (_high - _low);

    private static double RoundStep(double least)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return decade * (least / decade) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    // A broken sensor's readings can be so large, or so small, that the arithmetic of ticks would overflow.
    private double Straighten(double value) =>
        _isLog ? Math.Log10(value) : Math.Abs(value) switch { > 1e150 => double.NaN, < 1e-150 => 0, _ => value };

    private string Label(double tick, double step) =>
        _isLog ? (tick is >= -2 and <= 3 ? $"{Math.Pow(10, tick):0.##}" : $"1e{tick}")
        : tick == 0 ? "0"
        : Math.Max(-_low, _high) < 0.01 || step >= 1e6 ? $"{tick:0.#########e0}"
        : $"{tick:0.############}";
}
