using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>How long the autopilot would take to fly home and land there.</summary>
internal sealed class WayHome(FlightFacts facts, Motion motion)
{
    // Both autopilots' defaults.
    private const double ClimbMps = 2.5;

    // Nearer than this, neither climbs to its return height.
    private const double NearM = 10;

    // A multirotor holds its ground speed until its lean gives out, at about this airspeed.
    private const double RotorAirspeedMps = 14;

    private const double LeastHeadwayMps = 1;

    // A wing flies a circuit before it lands.
    private const double CircuitS = 45;

    private GeoPoint? _takeOff;

    public double HomeS { get; private set; }

    public void Step(double nowS, StateVector last)
    {
        var here = (facts.IsFresh(nowS, ComponentKind.Position) ? PointOf(ComponentKind.Position) : null)
            ?? motion.Usable(ComponentKind.Gnss, last)?.Latest.GnssReading.Point;
        _takeOff = motion.IsAloft ? _takeOff ?? here : here;
        var way = here is { } from && (PointOf(ComponentKind.Home) ?? _takeOff) is { } home
            ? from.OffsetTo(home) with { Z = 0 }
            : (Vec3?)null;

        var heightM = double.MaxNumber(0, motion.HeightM);
        var downS = DescentS(heightM);
        if (way is not { Length: > NearM } far)
        {
            HomeS = downS;
            return;
        }

        var (flightS, topM) = (far.Length / HeadwayMps(nowS, far / far.Length), Math.Max(heightM, facts.Homing.HeightM));
        HomeS = facts.HasWing ? Math.Max(flightS, downS) + CircuitS : (topM - heightM) / ClimbMps + flightS + DescentS(topM);
    }

    private GeoPoint? PointOf(ComponentKind kind) =>
        double.IsFinite(facts.Read(kind, 0) + facts.Read(kind, 1))
            ? new GeoPoint(facts.Read(kind, 0), facts.Read(kind, 1), 0) : null;

    private double DescentS(double heightM) => Math.Max(0, heightM - facts.Homing.FinalHeightM) / facts.Homing.DescentMps
        + Math.Min(heightM, facts.Homing.FinalHeightM) / facts.Homing.FinalDescentMps;

    private double HeadwayMps(double nowS, Vec3 heading)
    {
        var wind = facts.WindMps(nowS);
        var airspeedMps = facts.HasWing ? facts.Homing.SpeedMps : Math.Max(facts.Homing.SpeedMps, RotorAirspeedMps);
        var bestMps = wind.Dot(heading) + Math.Sqrt(Math.Max(0, airspeedMps * airspeedMps - wind.Cross(heading).LengthSquared));
        return Math.Max(LeastHeadwayMps, facts.HasWing ? bestMps : Math.Min(bestMps, facts.Homing.SpeedMps));
    }
}
