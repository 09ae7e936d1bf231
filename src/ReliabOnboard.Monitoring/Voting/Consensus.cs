using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// The voted value of one kind: the median of its usable units. Of two it is the mean, which favours neither in a tie.
/// </summary>
internal sealed class Consensus(Vote vote)
{
    // A unit this much slower than the fastest would only add old values.
    private const double SlowestRatio = 2.5;

    private readonly UnitGroup _group = vote.Group;
    private readonly SensorProfile _profile = vote.Group.Kind.Profile!;
    private readonly bool _isPosition = vote.Group.Kind.Shape == Shape.Position;
    private readonly Vec3[] _values = new Vec3[ComponentId.MaxUnits];
    private readonly Vec3[] _velocities = new Vec3[ComponentId.MaxUnits];

    public double TimeS { get; private set; } = double.NegativeInfinity;

    public Vec3 Value { get; private set; }

    /// <summary>For GNSS receivers.</summary>
    public GnssReading Fix { get; private set; }

    /// <summary>
    /// Call once all samples of this time have arrived. <see cref="TimeS"/> moves only if there is a new value.
    /// </summary>
    public void Update(double nowS, StateVector last)
    {
        if (_group.LastSampleS != nowS)
        {
            return;
        }

        var (fastestS, newest) = (double.MaxValue, default(Unit));
        foreach (var unit in _group.Members)
        {
            if (last[unit].IsUsable && nowS - unit.History.LastS <= unit.Timing.BreakS)
            {
                fastestS = Math.Min(fastestS, unit.Timing.PeriodS);
            }
        }

        var count = 0;
        foreach (var unit in _group.Members)
        {
            var ageS = nowS - unit.History.LastS;
            if (last[unit].IsUsable && unit.Timing.PeriodS <= SlowestRatio * fastestS && ageS <= 1.5 * unit.Timing.PeriodS
                && !IsWithheld(unit, last))
            {
                newest = ageS == 0 ? unit : newest;
                _velocities[count] = _isPosition ? unit.Latest.GnssReading.VelocityNedMps : default;
                _values[count++] = ValueNow(unit, ageS);
            }
        }

        if (newest is null || nowS - TimeS < 0.6 * fastestS)
        {
            return;
        }

        (TimeS, Value) = (nowS, Median(_values, count));
        if (_isPosition)
        {
            var (point, reading) = (_group.PointOf(Value), newest.Latest.GnssReading);
            Fix = new GnssReading(
                point.LatitudeDeg, point.LongitudeDeg, double.IsNaN(reading.AltitudeM) ? double.NaN : point.AltitudeM,
                Median(_velocities, count), reading.Fix, reading.Satellites);
        }
    }

    private bool IsWithheld(Unit unit, StateVector last) =>
        _profile.PrefersFirstUnit && vote[unit] is { Symptom: Symptom.Tied, OnsetS: Finding.FromTheStart }
        && unit.Id.Index > 0 && last[unit.Id with { Index = 0 }].IsUsable;

    private Vec3 ValueNow(Unit unit, double ageS) =>
        _profile.VotesWithoutOffset ? unit.Value - vote.OffsetOf(unit)
        : _isPosition && unit.Latest.GnssReading.VelocityNedMps with { Z = 0 } is { IsFinite: true } velocity
            ? unit.Value + velocity * ageS
        : unit.Value;

    private static Vec3 Median(Vec3[] values, int count) =>
        count == 1 ? values[0] : new Vec3(Median(values, count, 0), Median(values, count, 1), Median(values, count, 2));

    private static double Median(Vec3[] values, int count, int axis)
    {
        Span<double> sorted = stackalloc double[ComponentId.MaxUnits];
        for (var next = 0; next < count; next++)
        {
            var (value, place) = (values[next][axis], next);
            for (; place > 0 && sorted[place - 1] > value; place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = value;
        }

        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }
}
