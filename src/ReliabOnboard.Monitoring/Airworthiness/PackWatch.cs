using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// Whether one pack will get the aircraft home and down, by its charge and by the voltage that the motors need.
/// </summary>
internal sealed class PackWatch
{
    // Gauges that go by voltage drop at take-off, which is not consumption.
    private const double SettleS = 8;

    // The least that shows a trend, and the stretch without a fall that ends one.
    private const double LeastWatchedS = 8;
    private const double RecentS = 30;

    // A lithium pack loses at least a tenth of a percent of its voltage for each percent of charge. A gauge that falls
    // much faster than that has the wrong capacity.
    private const double LeastVoltagePerCharge = 0.04;

    // A gauge that falls faster than this is following the voltage.
    private const double ShortestEnduranceS = 180;

    // The way home takes more than was planned as often as less, and nobody plans to land on the last second.
    private const double Allowance = 1.25;
    private const double ReserveS = 60;

    private const double ShortS = 1;
    private const double RecoveredS = 20;

    private readonly VoltageFade _fade = new();
    private readonly Trend _charge = new();
    private readonly Trend _logVoltage = new();
    private Lag _currentA = new(10);
    private Persistence _short;
    private Persistence _enough;
    private double _aloftS;
    private double _usedPerS;

    public Diagnosis Diagnosis { get; private set; }

    /// <summary>Infinite while nothing is seen to run out.</summary>
    public double ChargeLastsS { get; private set; } = double.PositiveInfinity;

    /// <summary>Until the voltage no longer lifts the aircraft. Infinite unless it is fading.</summary>
    public double LiftLastsS { get; private set; } = double.PositiveInfinity;

    /// <param name="duty">The share of the pack's voltage that the motors get now, and that which a hover needs.</param>
    public void Step(double nowS, double stepS, in Sample pack, (double Now, double Needed) duty, double homeS)
    {
        _aloftS += stepS;
        var isSettled = _aloftS > SettleS;

        // A propeller's power goes with the cube of its speed.
        var hasCurrent = _currentA.Add(pack.CurrentA, stepS) > BatteryKind.LeastFlyingA;
        var load = hasCurrent ? pack.CurrentA : Math.Pow(duty.Now * pack.VoltageV, 3);
        _fade.Step(nowS, stepS, pack.VoltageV, load, isSettled);
        var isFading = _fade.IsFading(nowS) || (Diagnosis.Trouble == Trouble.PackFading && _fade.FallPerS > 0);
        LiftLastsS = isFading ? (1 - duty.Needed) / _fade.FallPerS : double.PositiveInfinity;
        if (isSettled && pack.RemainingFraction is >= 0 and <= 1)
        {
            NoteCharge(pack.RemainingFraction);
        }

        var (neededS, lastsS) = (Allowance * homeS + ReserveS, Math.Min(ChargeLastsS, LiftLastsS));
        _short.Note(nowS, ChargeLastsS < neededS);
        _enough.Note(nowS, lastsS > 2 * neededS);

        // Past its knee a pack falls ever faster, so a fade is in doubt however long its line would last.
        var chance = Math.Clamp(homeS / (homeS + lastsS), 0.1, 0.9);
        Diagnosis = _fade.IsFading(nowS) ? Diagnosis.Suspect(Trouble.PackFading, LiftLastsS, chance)
            : _short.HasHeld(nowS, ShortS) ? Diagnosis.Suspect(Trouble.PackShort, ChargeLastsS, chance)
            : _enough.HasHeld(nowS, RecoveredS) || Diagnosis.State == HealthState.Healthy ? Diagnosis.Healthy
            : Diagnosis;
    }

    private void NoteCharge(double remaining)
    {
        if (_charge.Add(_aloftS, remaining))
        {
            _logVoltage.Add(_aloftS, Math.Log(_fade.VoltageV));
            var (line, recent) = (_charge.Since(SettleS), _charge.Since(_aloftS - RecentS));
            var isCredible = line.SpanS >= LeastWatchedS && !ChargeGauge.MayBeDipping(line.SpanS, remaining)
                && _logVoltage.Since(SettleS).FallPerS > LeastVoltagePerCharge * line.FallPerS;
            var mostPerS = Math.Min(ChargeGauge.MostFallPerS(recent), 1 / ShortestEnduranceS);
            _usedPerS = isCredible ? Math.Min(line.FallPerS, mostPerS) : 0;
        }

        ChargeLastsS = _usedPerS > 0 ? remaining / _usedPerS : double.PositiveInfinity;
    }
}
