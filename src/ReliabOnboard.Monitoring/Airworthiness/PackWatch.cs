using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// Whether one pack will get the aircraft home and down, by its charge and by the voltage that the motors need.
/// </summary>
internal sealed class PackWatch
{
    // Gauges that go by voltage drop at take-off, which is not consumption.
    private const double SettleS = 8;

    // They also dip under load, so a charge that is not yet low is believed only after a longer look.
    private const double LowCharge = 0.25;
    private const double WatchLowS = 8;
    private const double WatchS = 60;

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

    // A current sensor that reads less in flight is not connected.
    private const double LeastFlyingA = 1;

    private readonly VoltageFade _fade = new();
    private Trend _recentCharge = new(15);
    private Trend _charge = new(120);
    private Trend _voltage = new(120);
    private Lag _currentA = new(10);
    private Persistence _short;
    private Persistence _enough;
    private double _aloftS;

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
        var load = _currentA.Add(pack.CurrentA, stepS) > LeastFlyingA ? pack.CurrentA : Math.Pow(duty.Now * pack.VoltageV, 3);
        _fade.Step(nowS, stepS, pack.VoltageV, load, isSettled);
        var isFading = _fade.IsFading(nowS) || (Diagnosis.Trouble == Trouble.PackFading && _fade.FallPerS > 0);
        LiftLastsS = isFading ? (1 - duty.Needed) / _fade.FallPerS : double.PositiveInfinity;
        if (isSettled && pack.RemainingFraction is >= 0 and <= 1)
        {
            ChargeLastsS = Gauge(stepS, pack.RemainingFraction);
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

    private double Gauge(double stepS, double remaining)
    {
        _recentCharge.Add(remaining, stepS);
        _charge.Add(remaining, stepS);
        _voltage.Add(Math.Log(_fade.VoltageV), stepS);
        var usedPerS = Math.Min(-Math.Max(_charge.PerS, _recentCharge.PerS), 1 / ShortestEnduranceS);
        var isCredible = _charge.AgeS > (remaining < LowCharge ? WatchLowS : WatchS)
            && _voltage.PerS < LeastVoltagePerCharge * _charge.PerS;
        return isCredible && usedPerS > 0 ? remaining / usedPerS : double.PositiveInfinity;
    }

    /// <summary>The slope of a least-squares line through recent values.</summary>
    private struct Trend(double memoryS)
    {
        private Lag _time = new(memoryS);
        private Lag _value = new(memoryS);
        private Lag _timeSquared = new(memoryS);
        private Lag _product = new(memoryS);

        public readonly double AgeS => _time.AgeS;

        public readonly double PerS =>
            (_product.Value - _time.Value * _value.Value) / (_timeSquared.Value - _time.Value * _time.Value);

        public void Add(double value, double stepS)
        {
            var timeS = AgeS;
            stepS = double.IsFinite(value) ? stepS : 0;
            _time.Add(timeS, stepS);
            _value.Add(value, stepS);
            _timeSquared.Add(timeS * timeS, stepS);
            _product.Add(timeS * value, stepS);
        }
    }
}
