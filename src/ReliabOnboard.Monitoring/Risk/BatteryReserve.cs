using MathNet.Numerics.Distributions;
using ReliabOnboard.Monitoring.Airworthiness;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>How long a battery will last, from as much of the fall in its reported charge as a dip cannot explain.</summary>
internal sealed class BatteryReserve
{
    // The spread of the log of the true endurance about our estimate: gauges, wind and payload each miss by a tenth or two.
    // They do not miss by more than three times that, which is two fifths of the endurance.
    private const double EnduranceSpread = 0.3;
    private const double FurthestSigmas = 3;

    // A pack sags by 0.2 V a cell under load, which is a quarter of a voltage gauge's scale.
    private const double DeepestDip = 0.25;

    // Once that has settled, a climb or a gust moves such a gauge by this much.
    private const double LoadWander = 0.05;

    // A gauge that counts charge never rises, and aircraft that empty a full pack faster than this are rare.
    private const double LeastRise = 0.003;
    private const double BriefestFlightS = 600;

    private const double SpoolUpS = 10;
    private const double LeastWatchedS = 20;

    // Longer than a punch of the throttle.
    private const double PresentS = 10;

    private readonly Trend _history = new();
    private double _startS = double.NaN;
    private double _lastS;
    private double _remaining;
    private double _highest;
    private double _lowest;
    private bool _hasRisen;

    public void Note(double timeS, double remaining, bool airborne)
    {
        if (!airborne || !(remaining is >= 0 and <= 1))
        {
            _startS = double.NaN;
            return;
        }

        if (double.IsNaN(_startS))
        {
            (_startS, _highest, _lowest, _hasRisen) = (timeS, remaining, remaining, false);
            _history.Clear();
        }

        (_lastS, _remaining, _highest, _lowest) = (timeS, remaining, Math.Max(_highest, remaining), Math.Min(_lowest, remaining));
        _hasRisen |= remaining - _lowest > LeastRise;
        _history.Add(timeS, remaining);
    }

    /// <summary>The likeliest time to empty, within 95 % bounds; null while the readings do not bear out any fall.</summary>
    public (double LikelyS, double LowS, double HighS)? Estimate()
    {
        if (!(_lastS - _startS >= SpoolUpS + LeastWatchedS))
        {
            return null;
        }

        // The low bound takes the whole fall at its word.
        var (sure, seen) = (SureFallPerS(), (_highest - _remaining) / (_lastS - _startS));
        var factor = Math.Exp(2 * EnduranceSpread);
        return sure > 0 ? (_remaining / sure, _remaining / Math.Max(sure, seen) / factor, _remaining / sure * factor) : null;
    }

    public double ChanceOfRunningOut(double neededS) =>
        Estimate() is var (likelyS, _, _) && Math.Log(neededS / likelyS) / EnduranceSpread is > -FurthestSigmas and var sigmas
            ? Normal.CDF(0, 1, sigmas)
            : 0;

    private double SureFallPerS()
    {
        var (watchedS, present) = (_lastS - _startS, Math.Max(_remaining, _history.HighestSince(_lastS - PresentS)));
        var beyondAnyDip = ChargeGauge.MayBeDipping(watchedS, present) ? 0 : (_highest - present - DeepestDip) / watchedS;

        var isCounted = !_hasRisen && _highest - _remaining < watchedS / BriefestFlightS;
        var line = _history.Since(_startS + (isCounted ? SpoolUpS : ChargeGauge.DipSettlesS));
        var doubt = Math.Max(ChargeGauge.Doubt(line), _hasRisen ? LoadWander : 0);
        var settled = line is { SpanS: >= LeastWatchedS, Fall: > ChargeGauge.Step } ? (line.Fall - doubt) / line.SpanS : 0;
        return Math.Min(Math.Max(beyondAnyDip, settled), ChargeGauge.MostFallPerS(_history.Since(_lastS - PresentS)));
    }
}
