using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// A wing's forward motors, by throttle against energy: height plus the height that its speed is worth. At high throttle and
/// ordinary speed a sound aircraft gains energy. It cannot tell one of two engines from the other, so it speaks of them together.
/// </summary>
internal sealed class EngineWatch(FlightFacts facts, Motion motion)
{
    private const double HighThrottle = 0.8;

    // A dive or a steep turn has more drag than any engine makes up for.
    private const double FastShareOfCruise = 1.2;
    private const double SteepRad = 0.8;

    // More than a gust takes, in longer than an engine needs to answer.
    private const double LostM = 12;
    private const double LostS = 2.5;

    // Without a pitot a turn into the wind looks like a loss, and without GNSS so does a pitot that blocks. Both end.
    private const double WithOneSpeed = 3;

    // Above a glide's sink, the count starts afresh.
    private const double LeastSinkMps = 0.5;

    // A VTOL aircraft that is held up by its rotors gains speed within seconds.
    private const double NoHeadwayS = 10;
    private const double HeadwayMps = 2;
    private const double SlowShareOfCruise = 0.6;

    private const double RecoveredM = 20;

    private Persistence _pulling;
    private (double TimeS, double ByAirM, double ByGroundM) _best;
    private (double TimeS, double SpeedMps) _headway;
    private double _lowestM;

    public Diagnosis Diagnosis { get; private set; }

    public void Step(double nowS)
    {
        // An autopilot answers a pitot that reads low by diving at full throttle, so the aircraft is slow only if both say so.
        var (pitotMps, groundMps) = (motion.AirspeedMps, (motion.VelocityMps - facts.WindMps(nowS)).Length);
        var speedMps = double.MaxNumber(pitotMps, groundMps);
        var byAirM = EnergyM(double.IsFinite(pitotMps) ? pitotMps : groundMps);
        var byGroundM = EnergyM(double.IsFinite(groundMps) ? groundMps : pitotMps);
        var wasPulling = _pulling.Holds;
        _pulling.Note(nowS, motion.IsAloft && IsThrottleHigh(nowS) && double.IsFinite(byAirM) && !(motion.TiltRad > SteepRad)
            && speedMps < FastShareOfCruise * facts.Homing.SpeedMps);

        // A blocked pitot loses speed by air alone, and a turn in wind by ground alone.
        var (lostM, forS) = (Math.Min(_best.ByAirM - byAirM, _best.ByGroundM - byGroundM), nowS - _best.TimeS);
        if (!wasPulling || !_pulling.Holds || lostM < LeastSinkMps * (forS - 1))
        {
            (_best, lostM) = ((nowS, byAirM, byGroundM), 0);
        }

        var isHovering = facts.Rotors > 0 && motion.Thrust > 0 && speedMps < SlowShareOfCruise * facts.Homing.SpeedMps;
        _headway = _pulling.Holds && isHovering && speedMps < _headway.SpeedMps + HeadwayMps ? _headway : (nowS, speedMps);

        var caution = double.IsFinite(pitotMps) && double.IsFinite(groundMps) ? 1 : WithOneSpeed;
        if (Diagnosis.State == HealthState.Healthy)
        {
            _lowestM = byAirM;
            Diagnosis = lostM > LostM * caution && forS > LostS * caution ? Diagnosis.Failed(Trouble.NoPull, lostM)
                : nowS - _headway.TimeS > NoHeadwayS * caution ? Diagnosis.Failed(Trouble.NoHeadway, nowS - _headway.TimeS)
                : Diagnosis.Healthy;
        }
        else if (motion.Thrust == 0)
        {
            _lowestM = double.MinNumber(_lowestM, byAirM);
            Diagnosis = byAirM > _lowestM + RecoveredM ? Diagnosis.Healthy : Diagnosis;
        }
    }

    private double EnergyM(double speedMps) => motion.HeightM + speedMps * speedMps / (2 * Atmosphere.GravityMps2);

    private bool IsThrottleHigh(double nowS)
    {
        var isHigh = facts.Engines > 0;
        for (var motor = facts.Rotors; motor < facts.Rotors + facts.Engines; motor++)
        {
            isHigh &= facts.IsFresh(nowS, ComponentKind.Motor, motor) && facts.Command(motor) > HighThrottle;
        }

        return isHigh;
    }
}
