using ReliabOnboard.Monitoring.Findings;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>How fast a pack's voltage is falling at equal load. It needs no cell count or chemistry.</summary>
internal sealed class VoltageFade
{
    // A pack that is emptied in four minutes loses 0.1 % a second. Only past its knee, or with a dying cell, is it this fast.
    private const double FadingPerS = 0.003;
    private const double FadingS = 3;

    private const double QuickS = 2;
    private const double SlowS = 10;

    // Until the load has varied: a usual pack gives this share of its voltage to its resistance, known as well as from
    // a load that varies by a twentieth.
    private const double UsualSag = 0.06;
    private const double UsualSagCounts = 0.05 * 0.05;
    private const double MostSag = 0.25;

    // After a rise in load the voltage goes on sinking for a while, by this share for each doubling.
    private const double SlowSag = 0.06;

    private Lag _quickV = new(QuickS);
    private Lag _slowV = new(SlowS);
    private Lag _quickLoad = new(QuickS);
    private Lag _slowLoad = new(SlowS);
    private Lag _loadSquared = new(60);
    private Lag _loadByVoltage = new(60);
    private Persistence _fading;

    public double VoltageV => _quickV.Value;

    /// <summary>As a share of the voltage.</summary>
    public double FallPerS { get; private set; }

    public bool IsFading(double nowS) => _fading.HasHeld(nowS, FadingS);

    /// <param name="load">The current, or anything that goes with it.</param>
    /// <param name="isSettled">The sag of the take-off is over.</param>
    public void Step(double nowS, double stepS, double voltageV, double load, bool isSettled)
    {
        _quickV.Add(voltageV, stepS);
        _quickLoad.Add(load, stepS);
        if (!(_quickLoad.Value > 0 && _quickV.Value > 0))
        {
            return;
        }

        var (loadStep, voltageStep) = (Math.Clamp(load / _quickLoad.Value - 1, -1, 1), voltageV / _quickV.Value - 1);
        _loadSquared.Add(loadStep * loadStep, stepS);
        _loadByVoltage.Add(-loadStep * voltageStep, stepS);
        if (!isSettled)
        {
            _slowV.Reset();
            _slowLoad.Reset();
        }

        var sag =
            Math.Clamp((_loadByVoltage.Value + UsualSag * UsualSagCounts) / (_loadSquared.Value + UsualSagCounts), 0, MostSag);
        var rise = _quickLoad.Value / _slowLoad.Add(load, stepS) - 1;
        var fall = 1 - _quickV.Value / _slowV.Add(voltageV, stepS) - sag * rise - SlowSag * Math.Max(0, rise);
        FallPerS = isSettled && _slowV.AgeS > SlowS / 2 ? fall / (SlowS - QuickS) : 0;
        _fading.Note(nowS, FallPerS > FadingPerS);
    }
}
