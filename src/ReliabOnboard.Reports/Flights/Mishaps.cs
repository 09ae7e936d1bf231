using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Flights;

/// <param name="TimeS">Of the blow or, where the log shows none, of turning over.</param>
/// <param name="ShockG">Null where the log shows no blow.</param>
/// <param name="TiltDeg">How it came to lie; null if upright.</param>
internal sealed record Crash(double TimeS, double? ShockG, double? TiltDeg);

/// <summary>The aircraft turned far from where the autopilot was steering it.</summary>
internal sealed record Upset(double TimeS, double TiltDeg);

/// <summary>Finds crashes and upsets in the readings themselves, whatever the monitor made of them.</summary>
internal sealed class Mishaps
{
    // No multirotor is steered this far over, and no aircraft stands like that on its legs.
    private const double OverturnedDeg = 60;
    private const double OffTargetDeg = 45;

    // Hard landings and rough airframes reach 6 g in real logs, so less than a wrecking blow counts only with an overturn.
    private const double BlowG = 3;
    private const double WreckingBlowG = 12;
    private const double SinkingMps = 1;

    // Thrust and lift push only upwards, so a hard push from the side that leaves the aircraft spinning came from outside it.
    private const double StrikeG = 4;
    private const double StrikeSidewaysG = 2;
    private const double StrikeRadPerS = 5;
    private const double StrikeLastsS = 0.3;

    // A lesser strike that leaves it upright is a clumsy landing.
    private const double WreckingStrikeG = 8;

    // Lying there, though perhaps still twitching: an inverted wing is fast, and a tumble turns.
    private const double StillRadPerS = 1;
    private const double StillMps = 4;
    private const double StillForS = 0.5;

    // Within 25° of level. On the ground gravity is believed, since a disarmed autopilot may turn to an estimator that is lost.
    private const double UprightG = 0.9;

    // A blow can come this long before the aircraft falls over.
    private const double TopplingS = 2;

    // An aircraft that passed through upright this shortly before a crash was tumbling, and had not recovered.
    private const double TumbleS = 4;

    // What follows a crash this closely is the same crash.
    private const double AftermathS = 15;

    private const int MostKept = 20;

    private readonly Queue<(double TimeS, double HeightM)> _heights = [];
    private (double TimeS, double G) _blow;
    private (double TimeS, double TiltDeg) _target = (double.NegativeInfinity, 0);
    private (double SinceS, double MostDeg, bool IsOffTarget)? _overturn;
    private double _tiltDeg;
    private bool _standsUpright;
    private Crash? _strike;
    private double _movedS;
    private double _spunS = double.NegativeInfinity;
    private (double TimeS, double G) _sideBlow = (double.NegativeInfinity, 0);
    private double _flewS = double.NegativeInfinity;

    public List<Crash> Crashes { get; } = [];

    /// <summary>Those from which it came upright again, or in which the log ends.</summary>
    public List<Upset> Upsets { get; } = [];

    /// <summary>The log stops with the aircraft overturned and still moving.</summary>
    public bool EndsOverturned { get; private set; }

    /// <summary>Over the last two seconds of heights; null unless it was sinking faster than in a landing.</summary>
    public (double HeightM, double SinkMps)? LastDescent =>
        _heights.Count > 0 && _heights.Last() is var last && SinkMps(last.TimeS) is > SinkingMps and var sinkMps
            ? (last.HeightM, sinkMps)
            : null;

    public void Hear(in Sample sample, bool isAirborne)
    {
        var timeS = sample.TimeS;
        _flewS = isAirborne ? timeS : _flewS;
        switch (sample.Source.Kind)
        {
            case ComponentKind.Accel when sample.Source.Index == 0:
                _standsUpright = !isAirborne && -sample.Vector.Z > UprightG * sample.Vector.Length;
                HearBlow(timeS, sample.Vector / Atmosphere.GravityMps2);
                break;
            case ComponentKind.Gyro when sample.Source.Index == 0 && sample.Vector.Length > StillRadPerS:
                (_movedS, _spunS) = (timeS, sample.Vector.Length >= StrikeRadPerS ? timeS : _spunS);
                NoteAnyStrike(timeS);
                break;
            case ComponentKind.Gnss when sample.GnssReading is { HasFix: true, GroundSpeedMps: > StillMps }:
                _movedS = timeS;
                break;
            case ComponentKind.Position:
                _heights.Enqueue((timeS, sample[2]));
                while (_heights.Peek().TimeS < timeS - TopplingS)
                {
                    _heights.Dequeue();
                }

                break;
            case ComponentKind.Target:
                _target = (timeS, TiltOf(sample));
                break;
            case ComponentKind.Attitude when double.IsFinite(TiltOf(sample)) && !_standsUpright:
                HearTilt(timeS, TiltOf(sample));
                break;
        }
    }

    public void Finish(bool isAirborne)
    {
        if (_overturn is { } overturn && (!isAirborne || _blow.G >= BlowG))
        {
            NoteLyingOver(overturn.SinceS, overturn.IsOffTarget);
        }
        else if (_overturn is { } last && !IsAftermath(last.SinceS))
        {
            Upsets.Add(new(last.SinceS, last.MostDeg));
            EndsOverturned = true;
        }
    }

    private static double TiltOf(in Sample attitude) =>
        double.RadiansToDegrees(Math.Acos(Math.Cos(attitude[0]) * Math.Cos(attitude[1])));

    private bool IsAftermath(double timeS) => Crashes is [.., var last] && timeS - last.TimeS < AftermathS;

    private void HearBlow(double timeS, Vec3 forceG)
    {
        var g = forceG.Length;
        if (g >= StrikeG && double.Hypot(forceG.X, forceG.Y) >= StrikeSidewaysG)
        {
            _sideBlow = (timeS, g);
            NoteAnyStrike(timeS);
        }

        var isStale = _overturn is null && timeS - _blow.TimeS > TopplingS;
        _blow = g > _blow.G || isStale ? (timeS, g) : _blow;
        if (g >= WreckingBlowG && timeS - _flewS < TopplingS && SinkMps(timeS) > SinkingMps)
        {
            Note(new Crash(timeS, g, TiltDeg: null));
        }
    }

    private double SinkMps(double timeS) => _heights.TryPeek(out var then)
        ? (then.HeightM - _heights.Last().HeightM) / Math.Max(timeS - then.TimeS, StillForS)
        : 0;

    private void NoteAnyStrike(double timeS)
    {
        if (timeS - Math.Min(_sideBlow.TimeS, _spunS) < StrikeLastsS && timeS - _flewS < TopplingS)
        {
            var isSame = timeS - _strike?.TimeS < StrikeLastsS && _strike!.ShockG >= _sideBlow.G;
            _strike = isSame ? _strike : new Crash(_sideBlow.TimeS, _sideBlow.G, TiltDeg: null);
        }

        if (timeS - _strike?.TimeS < TopplingS && (_strike!.ShockG >= WreckingStrikeG || _tiltDeg > OverturnedDeg))
        {
            Note(_strike);
        }
    }

    private void HearTilt(double timeS, double tiltDeg)
    {
        _tiltDeg = tiltDeg;
        if (tiltDeg > OverturnedDeg && (_overturn is not null || timeS - _flewS < TopplingS))
        {
            var (sinceS, mostDeg, wasOffTarget) = _overturn ?? (timeS, 0, false);
            var isOffTarget = wasOffTarget || (timeS - _target.TimeS < 1 && tiltDeg - _target.TiltDeg > OffTargetDeg);
            _overturn = (sinceS, Math.Max(mostDeg, tiltDeg), isOffTarget);
            if (timeS - Math.Max(_movedS, sinceS) > StillForS)
            {
                NoteLyingOver(sinceS, isOffTarget);
            }
        }
        else if (_overturn is { } over && tiltDeg < OverturnedDeg / 2)
        {
            if (over.IsOffTarget && !IsAftermath(over.SinceS) && Upsets.Count < MostKept)
            {
                Upsets.Add(new(over.SinceS, over.MostDeg));
            }

            _overturn = null;
        }
    }

    // With neither a blow nor a fight, somebody has picked it up.
    private void NoteLyingOver(double sinceS, bool wasOffTarget)
    {
        if (_blow.G >= BlowG || wasOffTarget)
        {
            var hasBlow = _blow.G >= BlowG;
            var timeS = Crashes is [.., var last]
                && sinceS - last.TimeS < AftermathS ? last.TimeS : hasBlow ? _blow.TimeS : sinceS;
            Note(new Crash(timeS, hasBlow ? _blow.G : null, _tiltDeg));
        }
    }

    private void Note(Crash crash)
    {
        if (IsAftermath(crash.TimeS))
        {
            var same = Crashes[^1];
            Crashes[^1] =
                same with { ShockG = new[] { same.ShockG, crash.ShockG }.Max(), TiltDeg = crash.TiltDeg ?? same.TiltDeg };
        }
        else if (Crashes.Count < MostKept)
        {
            Upsets.RemoveAll(upset => crash.TimeS - upset.TimeS < TumbleS);
            Crashes.Add(crash);
        }
    }
}
